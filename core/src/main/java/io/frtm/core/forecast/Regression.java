package io.frtm.core.forecast;

import java.io.Serializable;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A quality as a linear function of the {@link Predictors} at one point of the batch.
 *
 * @param reach half the width of the 90 % interval
 * @param error the root mean square error on batches that it did not see
 */
public record Regression(double intercept, float[] weights, double reach, double error)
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

  /** The reach, widened for what the unknown predictors of each column could have added. */
  double reach(float[] predictors, int columns) {
    double[] unknown = new double[columns];
    for (int entry = 0; entry < weights.length; entry++) {
      unknown[entry % columns] += Float.isNaN(predictors[entry]) ? Math.abs(weights[entry]) : 0;
    }
    return Math.hypot(reach, NORMAL_Q95 * Math.sqrt(StatUtils.sumSq(unknown)));
  }
}
