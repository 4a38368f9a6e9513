package io.frtm.trainer.pass;

import io.frtm.core.chart.ControlLimits;
import io.frtm.core.model.Forecast;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.fit.StatisticFit;
import java.io.Serializable;
import java.util.Map;

/** The result of one group of a {@link CalibrationPass}. */
public sealed interface Finding extends Serializable {

  /** The baseline and peaks of one statistic. */
  record OfStatistic(StatisticFit fit) implements Finding {}

  /** The limits of T² and SPE. */
  record OfLimits(ControlLimits limits) implements Finding {}

  /** The time left, and the share of the template that each batch had left at its end. */
  record OfProgress(Forecast forecast, Map<BatchKey, Double> shortfalls) implements Finding {}
}
