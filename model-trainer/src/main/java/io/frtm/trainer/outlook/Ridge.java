package io.frtm.trainer.outlook;

import io.frtm.core.forecast.Regression;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.trainer.fit.Eigensystem;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * Ridge regression with a free intercept. The penalty is that of the least leave-one-out error,
 * which one eigendecomposition gives for all penalties: Hastie, Tibshirani and Friedman (2009), The
 * Elements of Statistical Learning, equations 3.47 and 7.51.
 */
public final class Ridge {
  /** Penalties run over so many powers of ten on both sides of the mean squared length of a row. */
  private static final int DECADES = 3;

  private static final int PENALTIES_PER_DECADE = 4;

  private final int rows;
  private final double[] means;
  private final double[][] centred;
  private final Eigensystem eigen;

  /** A fitted line, with its error on each row when that row is left out. */
  public record Line(double intercept, float[] weights, double[] errors) {
    public Regression alone() {
      return blended(1, errors);
    }

    Regression blended(double share, double[] blendErrors) {
      return new Regression(
          intercept, weights, share, Reach.of(blendErrors), rootMeanSquare(blendErrors));
    }
  }

  /** NaN entries count as 0. */
  public Ridge(List<float[]> predictors) {
    rows = predictors.size();
    int columns = predictors.get(0).length;
    means = new double[columns];
    centred = new double[columns][];
    float[] transposed = new float[columns * rows];
    for (int column = 0; column < columns; column++) {
      int entry = column;
      double[] values =
          predictors.stream()
              .mapToDouble(row -> Float.isNaN(row[entry]) ? 0 : row[entry])
              .toArray();
      means[column] = StatUtils.mean(values);
      centred[column] = DoubleStream.of(values).map(value -> value - means[entry]).toArray();
      System.arraycopy(PackedArrays.floats(centred[column]), 0, transposed, column * rows, rows);
    }
    eigen = Eigensystem.whole(transposed, /* rows= */ columns, /* columns= */ rows);
  }

  /** The held-out errors of the mean alone. */
  static double[] errorsOfMean(double[] results) {
    double mean = StatUtils.mean(results);
    return DoubleStream.of(results)
        .map(result -> (result - mean) * results.length / (results.length - 1))
        .toArray();
  }

  static double rootMeanSquare(double[] errors) {
    return Math.sqrt(StatUtils.sumSq(errors) / errors.length);
  }

  /** Gives the mean alone unless the predictors beat it by a standard error. */
  public Line fit(double[] results) {
    double mean = StatUtils.mean(results);
    double[] deviations = DoubleStream.of(results).map(result -> result - mean).toArray();
    double[] plain = errorsOfMean(results);
    double[] best = plain;
    double bestPenalty = Double.NaN;
    double usual = eigen.sum() / rows;
    for (int step = -DECADES * PENALTIES_PER_DECADE;
        usual > 0 && step <= DECADES * PENALTIES_PER_DECADE;
        step++) {
      double penalty = usual * Math.pow(10, (double) step / PENALTIES_PER_DECADE);
      double[] errors = heldOutErrors(deviations, penalty);
      if (rootMeanSquare(errors) < rootMeanSquare(best)) {
        best = errors;
        bestPenalty = penalty;
      }
    }
    if (!beats(best, plain)) {
      return new Line(mean, new float[means.length], plain);
    }
    double[] residuals = residuals(deviations, bestPenalty);
    float[] weights = new float[means.length];
    double intercept = mean;
    for (int column = 0; column < weights.length; column++) {
      // The normal equations say that Z'r = penalty times the weights.
      weights[column] =
          (float) (MathArrays.linearCombination(centred[column], residuals) / bestPenalty);
      intercept -= weights[column] * means[column];
    }
    return new Line(intercept, weights, best);
  }

  private double[] heldOutErrors(double[] deviations, double penalty) {
    double[] freedom = new double[rows];
    Arrays.fill(freedom, 1 - 1.0 / rows);
    for (int component = 0; component < eigen.vectors().length; component++) {
      float[] vector = eigen.vectors()[component];
      double kept = kept(component, penalty);
      for (int row = 0; row < rows; row++) {
        freedom[row] -= kept * vector[row] * vector[row];
      }
    }
    return MathArrays.ebeDivide(residuals(deviations, penalty), freedom);
  }

  private double[] residuals(double[] deviations, double penalty) {
    double[] residuals = deviations.clone();
    for (int component = 0; component < eigen.vectors().length; component++) {
      float[] vector = eigen.vectors()[component];
      double along = 0;
      for (int row = 0; row < rows; row++) {
        along += vector[row] * deviations[row];
      }
      along *= kept(component, penalty);
      for (int row = 0; row < rows; row++) {
        residuals[row] -= along * vector[row];
      }
    }
    return residuals;
  }

  private double kept(int component, double penalty) {
    return eigen.values()[component] / (eigen.values()[component] + penalty);
  }

  private static boolean beats(double[] errors, double[] others) {
    double[] gains =
        IntStream.range(0, errors.length)
            .mapToDouble(row -> others[row] * others[row] - errors[row] * errors[row])
            .toArray();
    return StatUtils.mean(gains) > Math.sqrt(StatUtils.variance(gains) / gains.length);
  }
}
