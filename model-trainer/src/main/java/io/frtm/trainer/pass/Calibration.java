package io.frtm.trainer.pass;

import io.frtm.core.chart.ControlLimits;
import io.frtm.core.model.Forecast;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.fit.StatisticFit;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * What the calibration batches showed.
 *
 * @param statistics one for each statistic
 * @param shortfalls the share of the template that each batch had left at its end
 */
public record Calibration(
    ControlLimits limits,
    List<StatisticFit> statistics,
    Forecast forecast,
    Map<BatchKey, Double> shortfalls) {

  /** Joins the results of all groups of a {@link CalibrationPass}, in their order. */
  public static Calibration join(Collection<Finding> findings) {
    Finding.OfProgress progress = all(findings, Finding.OfProgress.class).get(0);
    return new Calibration(
        all(findings, Finding.OfLimits.class).get(0).limits(),
        all(findings, Finding.OfStatistic.class).stream().map(Finding.OfStatistic::fit).toList(),
        progress.forecast(),
        progress.shortfalls());
  }

  private static <F extends Finding> List<F> all(Collection<Finding> findings, Class<F> kind) {
    return findings.stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
