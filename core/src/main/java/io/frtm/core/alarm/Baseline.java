package io.frtm.core.alarm;

import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/** What one value of a kind of evidence is held against at each step; empty if it has none. */
public record Baseline(float[] centres, float[] spreads) implements Serializable {
  public static final Baseline NONE = new Baseline(new float[0], new float[0]);

  /** A baseline whose scores are the excess over these values. */
  public static Baseline ceiling(float[] highest) {
    return new Baseline(highest, new float[] {1});
  }

  /** The score of a value; NaN if there is none. */
  public double standardise(double step, double value) {
    return centres.length == 0
        ? Double.NaN
        : (value - Interpolation.at(centres, step)) / Interpolation.at(spreads, step);
  }
}
