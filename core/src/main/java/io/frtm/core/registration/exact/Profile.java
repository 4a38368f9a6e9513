package io.frtm.core.registration.exact;

import io.frtm.core.smoothing.Curves;
import java.util.Arrays;

/**
 * A batch so far as the paper compares it: each variable and its slope over its own sup-norm. Time
 * is in typical durations. Gaps are bridged by straight lines.
 */
final class Profile {
  private final int steps;
  private final double now;
  private final int tip;
  private final double[][] values;
  private final double[][] slopes;
  private final boolean[] known;

  Profile(Curves curves, int steps) {
    this.steps = steps;
    now = curves.now();
    tip = now > curves.columns() - 1 ? curves.columns() : curves.columns() - 1;
    values = new double[curves.variables()][tip + 2];
    slopes = new double[curves.variables()][tip + 2];
    known = new boolean[curves.variables()];
    for (int variable = 0; variable < known.length; variable++) {
      known[variable] = read(curves, variable, values[variable]);
      // A restored batch no longer has the smoother's slopes of old columns.
      differentiate(values[variable], slopes[variable]);
      normalise(values[variable]);
      normalise(slopes[variable]);
    }
  }

  double duration() {
    return now / steps;
  }

  boolean isKnown(int variable) {
    return known[variable];
  }

  /** Where a time falls among the columns, for {@link #value} and {@link #slope}. */
  double index(double time) {
    double clock = Math.max(0, Math.min(now, time * steps));
    return tip == 0 || clock <= tip - 1 ? clock : tip - 1 + (clock - tip + 1) / (now - tip + 1);
  }

  double value(int variable, double index) {
    return at(values[variable], index);
  }

  double slope(int variable, double index) {
    return at(slopes[variable], index);
  }

  boolean sameAs(Profile other) {
    return now == other.now
        && Arrays.equals(known, other.known)
        && Arrays.deepEquals(values, other.values);
  }

  private static double at(double[] grid, double index) {
    int below = (int) index;
    return grid[below] + (index - below) * (grid[below + 1] - grid[below]);
  }

  private double clock(int column) {
    return Math.min(column, now);
  }

  private boolean read(Curves curves, int variable, double[] out) {
    int previous = -1;
    for (int column = 0; column <= tip; column++) {
      double value = curves.value(column, variable);
      if (Double.isNaN(value)) {
        continue;
      }
      double from = previous < 0 ? value : out[previous];
      for (int gap = previous + 1; gap <= column; gap++) {
        out[gap] = from + (value - from) * (gap - previous) / (column - previous);
      }
      previous = column;
    }
    if (previous >= 0) {
      Arrays.fill(out, previous, out.length, out[previous]);
    }
    return previous >= 0;
  }

  private void differentiate(double[] curve, double[] out) {
    for (int column = 0; tip > 0 && column <= tip; column++) {
      // The tip may lie very close to the last column, so its difference reaches one further back.
      int before = Math.max(0, Math.min(column - 1, tip - 2));
      int after = Math.min(tip, column + 1);
      out[column] = (curve[after] - curve[before]) / (clock(after) - clock(before));
    }
  }

  private static void normalise(double[] curve) {
    double largest = 0;
    for (double value : curve) {
      largest = Math.max(largest, Math.abs(value));
    }
    double scale = Mismatch.inverseNorm(largest);
    for (int column = 0; column < curve.length; column++) {
      curve[column] *= scale;
    }
  }
}
