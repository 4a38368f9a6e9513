package io.frtm.core.alarm;

import io.frtm.core.chart.Statistics;
import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/**
 * A statistic's usual level and spread at each step; empty if the method lacks the statistic. The
 * charts are taken as logarithms.
 */
public record Baseline(float[] centres, float[] spreads) implements Serializable {

  public static double transform(int statistic, double value) {
    return Statistics.isOffset(statistic) ? value : Math.log(value);
  }

  /** The z-score of a transformed value; NaN if there is none. */
  public double standardise(double step, double transformed) {
    return centres.length == 0
        ? Double.NaN
        : (transformed - Interpolation.at(centres, step)) / Interpolation.at(spreads, step);
  }
}
