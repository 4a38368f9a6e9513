package io.frtm.core.sensor;

import java.io.Serializable;

/**
 * What one variable's raw values were like in training, in its own unit.
 *
 * @param lowest where the sensor may rest, as a closed valve or a saturated input does
 * @param highest likewise at the top
 * @param grossBelow far below anything that a good batch shows, at any time
 * @param interval the usual seconds between two values
 */
public record SensorRange(
    double lowest, double highest, double grossBelow, double grossAbove, double interval)
    implements Serializable {
  /** Differences below this share of a value are rounding error. */
  private static final double ROUNDING = 1e-9;

  /** For a variable that had no values. */
  public static final SensorRange UNKNOWN =
      new SensorRange(0, 0, -Double.MAX_VALUE, Double.MAX_VALUE, 0);

  /** For a variable that never changed, so that any change is gross. */
  public static SensorRange constant(double value) {
    double margin = ROUNDING * Math.abs(value);
    return new SensorRange(value, value, value - margin, value + margin, 0);
  }
}
