package io.frtm.core.registration;

import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/** The template positions that good batches have reached at each step of the clock. */
public record Band(float[] lower, float[] upper) implements Serializable {
  /** A band that rules nothing out. */
  public static Band open() {
    return new Band(new float[] {0}, new float[] {1});
  }

  public double lowerAt(double clock) {
    return Interpolation.at(lower, clock);
  }

  public double upperAt(double clock) {
    return Interpolation.at(upper, clock);
  }
}
