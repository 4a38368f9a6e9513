package io.frtm.core.registration;

import io.frtm.core.numeric.Whittaker;
import java.util.Arrays;

/**
 * Takes the steps out of a lattice path, whose moves come in whole rows and follow the noise. A
 * column weighs as much as the template pins its position down, so the path keeps to sharp features
 * and glides between them. An instance serves one thread.
 */
final class PathSmoother {
  /** The weight of a column where the template is flat, against the mean. */
  private static final double LEAST_WEIGHT = 0.01;

  /** Where nothing was seen, the path is only a guess. */
  private static final double UNSEEN_WEIGHT = 1e-4;

  private final double[] rowWeights;
  private final Whittaker whittaker = new Whittaker();
  private double[] weights = new double[0];
  private double[] rows = new double[0];

  /** {@code smoothing} is the width of the smoother at the mean weight, in steps. */
  PathSmoother(Template template, double smoothing) {
    int lastRow = template.lastRow();
    int reach = lastRow / template.steps();
    rowWeights = new double[lastRow + 1];
    for (int row = 0; row <= lastRow; row++) {
      int before = Math.max(0, row - reach);
      int after = Math.min(lastRow, row + reach);
      // The curvature of the lattice's cost in the position.
      for (int variable = 0; variable < template.values().length; variable++) {
        float[] slopes = template.slopes()[variable];
        double bend = (double) (slopes[after] - slopes[before]) * reach / (after - before);
        rowWeights[row] += template.valueWeights()[variable] * slopes[row] * slopes[row];
        rowWeights[row] += template.slopeWeights()[variable] * bend * bend;
      }
    }
    double mean = Arrays.stream(rowWeights).average().orElseThrow() + Double.MIN_NORMAL;
    Arrays.setAll(
        rowWeights, row -> (rowWeights[row] / mean + LEAST_WEIGHT) / Math.pow(smoothing, 4));
  }

  /** The smoothed rows of the columns {@code from} to {@code to}. The array is reused. */
  double[] smooth(int[] path, int from, int seenFrom, int to) {
    if (rows.length <= to) {
      rows = new double[2 * to + 1];
      weights = new double[rows.length];
    }
    for (int column = from; column <= to; column++) {
      weights[column] = rowWeights[path[column]] * (column < seenFrom ? UNSEEN_WEIGHT : 1);
      rows[column] = weights[column] * path[column];
    }
    whittaker.solve(weights, rows, from, to);
    return rows;
  }
}
