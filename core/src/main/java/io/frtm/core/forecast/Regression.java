package io.frtm.core.forecast;

import java.io.Serializable;

/**
 * A quality as a linear function of the {@link Predictors} at one point of the batch.
 *
 * @param share its part in the forecast; the rest is the forecast of the leg before
 * @param reach for that blend, half the width of the 90 % interval
 * @param error likewise, the root mean square error on batches that it did not see
 */
public record Regression(
    double intercept, float[] weights, double share, double reach, double error)
    implements Serializable {
  /** The standard normal distribution's 95 % quantile. */
  static final double NORMAL_Q95 = 1.6448536269514722;

  /** A predictor that is not known counts as usual. */
  public double value(float[] predictors) {
    double value = intercept;
    for (int entry = 0; entry < weights.length; entry++) {
      value += Float.isNaN(predictors[entry]) ? 0 : weights[entry] * (double) predictors[entry];
    }
    return value;
  }

  /** For each column, the standard deviation that its unknown predictors could have added. */
  double[] doubts(float[] predictors, int columns) {
    double[] doubts = new double[columns];
    for (int entry = 0; entry < weights.length; entry++) {
      doubts[entry % columns] += Float.isNaN(predictors[entry]) ? Math.abs(weights[entry]) : 0;
    }
    return doubts;
  }
}
