package io.frtm.trainer.pass;

import io.frtm.trainer.engine.BatchKey;
import java.util.Collection;
import io.frtm.core.model.Forecast;
import java.util.List;
import java.util.Map;
import java.io.Serializable;
import io.frtm.trainer.fit.StatisticFit;
import java.util.TreeMap;

/**
 * What the calibration batches showed: the result of a {@link CalibrationPass}.
 *
 * @param statistics one for each statistic
 * @param forecasts just one
 * @param shortfalls the share of the template that each batch had left at its end
 */
public record Calibration(
    List<StatisticFit> statistics, List<Forecast> forecasts, Map<BatchKey, Double> shortfalls)
    implements Serializable {

  /** Joins the results of all groups. */
  public static Calibration join(Collection<Calibration> parts) {
    Map<BatchKey, Double> shortfalls = new TreeMap<>();
    parts.forEach(part -> shortfalls.putAll(part.shortfalls));
    return new Calibration(
        parts.stream().flatMap(part -> part.statistics.stream()).toList(),
        parts.stream().flatMap(part -> part.forecasts.stream()).toList(),
        shortfalls);
  }
}
