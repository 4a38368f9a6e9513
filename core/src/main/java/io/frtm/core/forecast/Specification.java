package io.frtm.core.forecast;

import java.io.Serializable;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The range in which a quality is acceptable. A side without a limit is NaN. */
public record Specification(double lowest, double highest) implements Serializable {
  public static final Specification NONE = new Specification(Double.NaN, Double.NaN);

  public boolean exists() {
    return !Double.isNaN(lowest) || !Double.isNaN(highest);
  }

  /** For a normal error whose 90 % interval has this reach; NaN if there is no limit. */
  double chanceOutside(double value, double reach) {
    if (!exists()) {
      return Double.NaN;
    }
    NormalDistribution result =
        new NormalDistribution(
            null, value, Math.max(Double.MIN_NORMAL, reach / Regression.NORMAL_Q95));
    return (Double.isNaN(lowest) ? 0 : result.cumulativeProbability(lowest))
        + (Double.isNaN(highest) ? 0 : 1 - result.cumulativeProbability(highest));
  }
}
