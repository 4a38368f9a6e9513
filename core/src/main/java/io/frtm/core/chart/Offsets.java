package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;

/** Each source's surprise, averaged over each window: a small, lasting shift adds up here. */
public final class Offsets {
  private Offsets() {}

  /**
   * Writes the offsets into their places in {@code statistics}.
   *
   * @param cells the number of cells in the vector
   * @param aligned whether pace follows the cells
   */
  public static void fill(
      Grid grid, int cells, boolean aligned, float[] surprises, double[] statistics) {
    int variables = grid.variables();
    for (int variable = 0; variable < variables; variable++) {
      double sum = 0;
      int taken = 0;
      for (int window = Statistics.windows() - 1; window >= 0; window--) {
        for (int span = Statistics.span(window, grid.points(), cells); taken < span; taken++) {
          sum += surprises[(cells - 1 - taken) * variables + variable];
        }
        statistics[Statistics.offset(variable, window)] = sum / Math.sqrt(taken);
      }
    }
    if (aligned) {
      fillPace(grid, cells, surprises, statistics);
    }
  }

  /** Positive is slow. The clr has no mean, so the whole batch's pace is log(F1 - F0). */
  private static void fillPace(Grid grid, int point, float[] surprises, double[] statistics) {
    int pace = grid.variables();
    statistics[Statistics.offset(pace, 0)] = surprises[grid.alignedSize(point) - 1];
    for (int window = 1; window < Statistics.windows(); window++) {
      int available = (grid.slopeCount(point) + 1) / 2;
      int span = Statistics.span(window, grid.slopeCount(grid.points()), available);
      double sum = 0;
      for (int slope = 0; slope < span; slope++) {
        sum += surprises[grid.amplitudeSize(point) + slope];
      }
      statistics[Statistics.offset(pace, window)] = sum / Math.sqrt(span);
    }
  }
}
