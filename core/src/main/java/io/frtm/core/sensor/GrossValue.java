package io.frtm.core.sensor;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value that is an alarm wherever in a batch it comes, whether or not the charts see it. */
public record GrossValue(int variable, boolean high) {
  /** The grossest of a sample's values, if it has any. */
  public static @Nullable GrossValue among(List<SensorRange> sensors, double[] values) {
    GrossValue found = null;
    double farthest = 0;
    for (int variable = 0; variable < values.length; variable++) {
      SensorRange sensor = sensors.get(variable);
      double value = values[variable];
      double beyond = Math.max(sensor.grossBelow() - value, value - sensor.grossAbove());
      if (beyond > 0 && Double.isFinite(value)) {
        double widths = beyond / (sensor.grossAbove() - sensor.grossBelow());
        if (widths >= farthest) {
          farthest = widths;
          found = new GrossValue(variable, value > sensor.grossAbove());
        }
      }
    }
    return found;
  }
}
