package io.frtm.core.registration;

import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import java.util.Arrays;

/**
 * The recursion of the dynamic programme, with columns on the clock and rows on the template.
 *
 * <p>A move of k rows has pace u = k / rowsPerStep. Into row r of a column where the batch has
 * values X and slopes X', it costs Σ w (Y(r) - X)² + Σ w' (u Y'(r) - X')² + λ (1 - u)² / u. The
 * last term is the paper's penalty (h' - 1)² integrated over the move. A path may start some rows
 * in, and may wait in the first and last rows: these are the open ends. Where good batches wait, it
 * may stand still at pace 0 with no penalty.
 */
final class Lattice {

  private final Template template;
  private final int lastRow;
  private final int rowsPerStep;
  private final int openRows;
  private final int openColumns;
  private final double lambda;
  private final float[] valueWeights;
  private final float[] slopeWeights;
  private final float[] paces;
  private final float[] penalties;

  private final float[] shifted;
  private final boolean[] waits;

  Lattice(Alignment alignment, Settings settings) {
    template = alignment.template();
    lambda = alignment.lambda();
    lastRow = template.lastRow();
    waits = new boolean[lastRow + 1];
    for (int row : alignment.waitRows()) {
      waits[row] = true;
    }
    rowsPerStep = lastRow / template.steps();
    openRows = (int) (settings.get(Setting.OPEN_ENDS) * lastRow);
    openColumns = openRows / rowsPerStep;
    double valueWeight = settings.get(Setting.VALUE_WEIGHT);
    valueWeights = scaled(template.valueWeights(), valueWeight * valueWeight);
    slopeWeights = scaled(template.slopeWeights(), (1 - valueWeight) * (1 - valueWeight));
    int longestMove = (int) Math.round(settings.get(Setting.FASTEST_PACE) * rowsPerStep);
    paces = new float[longestMove + 1];
    penalties = new float[longestMove + 1];
    for (int move = 1; move <= longestMove; move++) {
      double pace = (double) move / rowsPerStep;
      paces[move] = (float) pace;
      penalties[move] = (float) (lambda * (1 - pace) * (1 - pace) / pace);
    }
    // Waiting beyond an end of the template is taken to happen at the usual pace.
    paces[0] = 1;
    penalties[0] = (float) lambda;

    shifted = new float[lastRow + 1];
  }

  private static float[] scaled(double[] weights, double factor) {
    float[] scaled = new float[weights.length];
    for (int variable = 0; variable < weights.length; variable++) {
      scaled[variable] = (float) (weights[variable] * factor);
    }
    return scaled;
  }

  int longestMove() {
    return paces.length - 1;
  }

  boolean waitsAt(int row) {
    return waits[row];
  }

  int openRows() {
    return openRows;
  }

  double lambda() {
    return lambda;
  }

  /** Gives the first column its rows. */
  void open(LatticeColumn column) {
    column.index = 0;
    column.first = 0;
    column.last = openRows;
  }

  /** Gives the column after {@code before} the reachable rows nearest to the range asked. */
  void open(LatticeColumn before, int lowest, int highest, LatticeColumn column) {
    column.index = before.index + 1;
    int nearest = mayWait(before.first, column.index) ? before.first : before.first + 1;
    int farthest = Math.min(before.last + longestMove(), lastRow);
    column.first = Math.max(nearest, Math.min(lowest, farthest));
    column.last = Math.min(farthest, Math.max(highest, column.first));
  }

  /** Fills the first column. Skipping rows costs as much as waiting for as long would. */
  void start(LatticeColumn column) {
    for (int row = 0; row <= openRows; row++) {
      column.moves[row] = 0;
      column.costs[row] = column.mismatch[row] + (float) (lambda * row / rowsPerStep);
    }
  }

  /** Fills the costs and the moves of the column after {@code before}. */
  void step(LatticeColumn before, LatticeColumn column) {
    for (int row = column.first; row <= column.last; row++) {
      column.costs[row] = chooseMove(before, column, row) + column.mismatch[row];
    }
  }

  /** The same costs without the moves, in loops that the JIT vectorises. It suits whole columns. */
  void stepCosts(LatticeColumn before, LatticeColumn column) {
    float[] costs = column.costs;
    Arrays.fill(costs, column.first, column.last + 1, Float.POSITIVE_INFINITY);
    for (int move = 1; move <= longestMove(); move++) {
      int first = Math.max(column.first, before.first + move);
      int end = Math.min(column.last, before.last + move) + 1;
      if (first < end) {
        System.arraycopy(before.costs, first - move, shifted, first, end - first);
        tryMove(move, column, first, end);
      }
    }
    for (int row = column.first; row <= column.last; row++) {
      costs[row] =
          (mayWait(row, column.index) ? chooseMove(before, column, row) : costs[row])
              + column.mismatch[row];
    }
  }

  /** Notes the cheapest move into a row, and returns its cost without the row's mismatch. */
  float chooseMove(LatticeColumn before, LatticeColumn column, int row) {
    float[] from = before.costs;
    float linear = column.linear[row];
    float quadratic = column.quadratic[row];
    int longest = Math.min(longestMove(), row - before.first);
    int bestMove = shortestMove(before, row);
    float best =
        from[row - bestMove]
            + (bestMove == 0 && waits[row] ? 0 : moveCost(bestMove, linear, quadratic));
    for (int move = bestMove + 1; move <= longest; move++) {
      float cost = from[row - move] + moveCost(move, linear, quadratic);
      if (cost < best) {
        best = cost;
        bestMove = move;
      }
    }
    column.moves[row] = (byte) bestMove;
    return best;
  }

  /** The cost of matching one column with a position at a pace, without the penalty. */
  double distance(Curves curves, int column, int row, double pace) {
    double sum = 0;
    for (int variable = 0; variable < valueWeights.length; variable++) {
      double valueGap = template.values()[variable][row] - curves.value(column, variable);
      double slopeGap = pace * template.slopes()[variable][row] - curves.slope(column, variable);
      if (!Double.isNaN(valueGap)) {
        sum += valueWeights[variable] * valueGap * valueGap;
        sum += slopeWeights[variable] * slopeGap * slopeGap;
      }
    }
    return sum;
  }

  private void tryMove(int move, LatticeColumn column, int first, int end) {
    float pace = paces[move];
    float penalty = penalties[move];
    float[] from = shifted;
    float[] costs = column.costs;
    float[] linear = column.linear;
    float[] quadratic = column.quadratic;
    for (int row = first; row < end; row++) {
      costs[row] =
          Math.min(
              costs[row], from[row] + (penalty + pace * (linear[row] + pace * quadratic[row])));
    }
  }

  private float moveCost(int move, float linear, float quadratic) {
    float pace = paces[move];
    return penalties[move] + pace * (linear + pace * quadratic);
  }

  private int shortestMove(LatticeColumn before, int row) {
    return Math.max(row - before.last, mayWait(row, before.index + 1) ? 0 : 1);
  }

  private boolean mayWait(int row, int column) {
    return row == lastRow || waits[row] || (row == 0 && column <= openColumns);
  }

  /** Expands the cost in powers of the pace. Σ w' X'² is the same for all paths, and left out. */
  void measure(Curves curves, LatticeColumn... columns) {
    for (LatticeColumn column : columns) {
      Arrays.fill(column.mismatch, column.first, column.last + 1, 0);
      Arrays.fill(column.linear, column.first, column.last + 1, 0);
      Arrays.fill(column.quadratic, column.first, column.last + 1, 0);
    }
    // Variable by variable, since a template of many does not fit the processor's cache.
    for (int variable = 0; variable < valueWeights.length; variable++) {
      for (LatticeColumn column : columns) {
        add(curves, variable, column);
      }
    }
  }

  private void add(Curves curves, int variable, LatticeColumn column) {
    float value = curves.value(column.index, variable);
    if (Float.isNaN(value)) {
      return;
    }
    float valueWeight = valueWeights[variable];
    float slopeWeight = slopeWeights[variable];
    float cross = -2 * slopeWeight * curves.slope(column.index, variable);
    float[] values = template.values()[variable];
    float[] slopes = template.slopes()[variable];
    float[] mismatch = column.mismatch;
    float[] linear = column.linear;
    float[] quadratic = column.quadratic;
    int end = column.last + 1;
    for (int row = column.first; row < end; row++) {
      float gap = values[row] - value;
      mismatch[row] += valueWeight * gap * gap;
      linear[row] += cross * slopes[row];
      quadratic[row] += slopeWeight * slopes[row] * slopes[row];
    }
  }
}
