package io.frtm.core.segment;

import io.frtm.core.alarm.LengthRule;
import io.frtm.core.alarm.Standard;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.Frame;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.smoothing.Signals;
import java.util.List;

/**
 * All that judges a batch in one stage, or from end to end if its stages are not known.
 *
 * @param standards one for each kind of evidence that the model was trained with
 */
public record Segment(
    Charts charts,
    ControlLimits limits,
    List<Standard> standards,
    LengthRule length,
    TimeLeft timeLeft,
    Portrait portrait) {
  public Segment {
    int variables = charts.frame().signals().count();
    boolean fits = limits.t2().length > 0 && timeLeft.intercepts().length > 0;
    for (Standard standard : standards) {
      int width = standard.evidence().width(variables);
      fits &= standard.baselines().size() == width && standard.thresholds().length == width;
    }
    if (!fits) {
      throw new IllegalArgumentException("the limits do not fit the charts");
    }
  }

  public Frame frame() {
    return charts.frame();
  }

  public Signals signals() {
    return frame().signals();
  }

  public Reviewer newReviewer(List<SensorRange> sensors) {
    return new Reviewer(
        charts, sensors, standards.stream().map(Standard::evidence).toList(), limits.domainEnd());
  }
}
