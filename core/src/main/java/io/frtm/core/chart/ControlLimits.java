package io.frtm.core.chart;

import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/**
 * The limits of T² and SPE at each step of the clock.
 *
 * @param spe empty for the pointwise chart
 * @param domainEnd the clock at which too few good batches are left to set a limit
 */
public record ControlLimits(float[] t2, float[] spe, double domainEnd) implements Serializable {

  public double t2At(double clock) {
    return Interpolation.at(t2, clock);
  }

  public double speAt(double clock) {
    return spe.length == 0 ? Double.NaN : Interpolation.at(spe, clock);
  }
}
