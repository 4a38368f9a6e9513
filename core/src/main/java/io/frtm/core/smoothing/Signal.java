package io.frtm.core.smoothing;

import java.io.Serializable;

/**
 * How one variable is scaled and smoothed. Times are in steps of the clock.
 *
 * @param scale the variable's usual variation; 0 if it never varied in training
 * @param penalty λ in Σ(y - f)² + λ∫f''²
 * @param reach how long after a value the curve may be continued without a new one
 * @param bridge the longest gap between two values that is interpolated
 * @param held whether the variable is stored on change, and keeps its value in between
 * @param noise the median size of the smoother's innovations; 0 if quick faults are not watched
 */
public record Signal(
    String name,
    double centre,
    double scale,
    double penalty,
    double reach,
    double bridge,
    boolean held,
    double noise)
    implements Serializable {

  private static final double LARGEST = 1e4;
  private static final double CONSTANT_TOLERANCE = 1e-9;

  public boolean constant() {
    return scale == 0;
  }

  /** The value without its unit; NaN for a missing or infinite one. */
  public double standardise(double value) {
    if (!Double.isFinite(value)) {
      return Double.NaN;
    }
    double offset = value - centre;
    if (constant()) {
      // With no variation to compare with, only the sign of a change is free of the unit.
      return Math.abs(offset) <= CONSTANT_TOLERANCE * Math.abs(centre) ? 0 : Math.signum(offset);
    }
    return Signals.snap(Math.max(-LARGEST, Math.min(LARGEST, offset / scale)));
  }

  /** A standardised value back in the variable's unit. */
  public double restore(double standardised) {
    return centre + standardised * scale;
  }

  public Signal smoothedWith(double newPenalty, double newNoise) {
    return new Signal(name, centre, scale, newPenalty, reach, bridge, held, newNoise);
  }
}
