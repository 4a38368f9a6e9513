package io.frtm.core.model;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.Statistics;
import java.util.Objects;

/**
 * All that training produced. A model's id is a hash of this.
 *
 * @param timeUnitSeconds seconds in one unit of a time that is a plain number
 */
public record Content(
    double timeUnitSeconds,
    Charts charts,
    ControlLimits limits,
    AlarmRule alarm,
    Forecast forecast,
    Provenance provenance) {

  public Content {
    Objects.requireNonNull(provenance, "provenance");
    int statistics = Statistics.count(charts.tracking().signals().count());
    if (alarm.baselines().size() != statistics
        || alarm.thresholds().length != statistics
        || limits.t2().length == 0
        || forecast.intercepts().length == 0) {
      throw new IllegalArgumentException("the limits do not fit the charts");
    }
  }
}
