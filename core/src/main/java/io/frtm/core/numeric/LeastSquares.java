package io.frtm.core.numeric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The residuals of a small weighted regression, as regressors are added one by one (modified
 * Gram-Schmidt; Björck 1996, Numerical Methods for Least Squares Problems, 2.4.2).
 */
public final class LeastSquares {
  /** A regressor that keeps less than this share of its square is taken to be dependent. */
  private static final double DEPENDENT = 1e-12;

  private final double[] residuals;
  private final double[] weights;
  private final List<double[]> basis = new ArrayList<>();

  public LeastSquares(double[] values, double[] weights) {
    residuals = values.clone();
    this.weights = weights;
  }

  public void add(IntToDoubleFunction regressor) {
    double[] column = new double[residuals.length];
    Arrays.setAll(column, regressor);
    double before = dot(column, column);
    basis.forEach(unit -> remove(unit, column));
    double square = dot(column, column);
    if (square > DEPENDENT * before) {
      double length = Math.sqrt(square);
      Arrays.setAll(column, i -> column[i] / length);
      basis.add(column);
      remove(column, residuals);
    }
  }

  public double residual(int index) {
    return residuals[index];
  }

  private void remove(double[] unit, double[] from) {
    double part = dot(unit, from);
    for (int i = 0; i < from.length; i++) {
      from[i] -= part * unit[i];
    }
  }

  private double dot(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += weights[i] * first[i] * second[i];
    }
    return sum;
  }
}
