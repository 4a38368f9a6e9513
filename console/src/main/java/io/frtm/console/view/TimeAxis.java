package io.frtm.console.view;

import io.frtm.core.model.Model;
import java.util.List;

/**
 * The unit in which a report shows time.
 *
 * @param symbol empty where times are plain numbers whose unit was never given
 */
public record TimeAxis(double seconds, String symbol) {
  private static final List<TimeAxis> UNITS =
      List.of(
          new TimeAxis(86_400, "d"),
          new TimeAxis(3600, "h"),
          new TimeAxis(60, "min"),
          new TimeAxis(1, "s"),
          new TimeAxis(1e-3, "ms"));

  /** Plants count a fermentation of some weeks in hours. */
  private static final double MOST_UNITS = 1000;

  private static final double FEWEST_UNITS = 3;

  public static TimeAxis of(Model model) {
    return of(ModelView.timestamps(model), model.timeUnitSeconds(), model.typicalSeconds());
  }

  /** Plain numbers keep their unit, so that the report agrees with the user's files. */
  public static TimeAxis of(boolean timestamps, double unitSeconds, double typicalSeconds) {
    if (!timestamps && unitSeconds == 1) {
      return new TimeAxis(1, "");
    }
    return UNITS.stream()
        .filter(unit -> !timestamps && unit.seconds == unitSeconds)
        .findFirst()
        .orElseGet(() -> handy(typicalSeconds));
  }

  private static TimeAxis handy(double typicalSeconds) {
    if (typicalSeconds > MOST_UNITS * 3600) {
      return UNITS.get(0);
    }
    return UNITS.stream()
        .skip(1)
        .filter(unit -> typicalSeconds >= FEWEST_UNITS * unit.seconds)
        .findFirst()
        .orElse(UNITS.get(typicalSeconds > 0 ? 4 : 3));
  }
}
