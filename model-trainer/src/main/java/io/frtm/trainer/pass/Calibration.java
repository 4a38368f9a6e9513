package io.frtm.trainer.pass;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.segment.TimeLeft;
import io.frtm.trainer.alarm.Conduct;
import io.frtm.trainer.alarm.EvidenceFit;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Group;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;

/** What the calibration batches showed: the results of a {@link CalibrationPass}. */
public record Calibration(SortedMap<Group, Serializable> results) {
  public ControlLimits limits(int segment) {
    return (ControlLimits) get(segment, CalibrationPass.LIMITS);
  }

  public TimeLeft timeLeft(int segment) {
    return (TimeLeft) get(segment, CalibrationPass.TIME_LEFT);
  }

  /** One for each of the kind's values. */
  public List<Baseline> baselines(int segment, Evidence kind) {
    return fits(CalibrationPass.routeOf(segment), kind).stream()
        .map(fit -> Objects.requireNonNull(fit.baselines().get(segment)))
        .toList();
  }

  /** How each batch behaved on a route. */
  public SortedMap<BatchKey, Conduct> conduct(int route) {
    SortedMap<BatchKey, Conduct> batches = new TreeMap<>();
    ((Map<?, ?>) get(route, CalibrationPass.PASSAGES))
        .forEach(
            (batch, passages) ->
                batches.put(
                    (BatchKey) batch,
                    new Conduct(new HashMap<>(), List.of((Conduct.Passage[]) passages))));
    for (Evidence kind : EvidenceKinds.ALL) {
      List<EvidenceFit> fits = fits(route, kind);
      batches.forEach(
          (batch, conduct) ->
              conduct
                  .peaks()
                  .put(
                      kind.key(),
                      fits.stream()
                          .mapToDouble(fit -> fit.peaks().getOrDefault(batch, 0.0))
                          .toArray()));
    }
    return batches;
  }

  private List<EvidenceFit> fits(int route, Evidence kind) {
    return results
        .subMap(new Group(route, kind.key(), 0), new Group(route, kind.key(), Integer.MAX_VALUE))
        .values()
        .stream()
        .flatMap(fits -> Arrays.stream((EvidenceFit[]) fits))
        .toList();
  }

  private Serializable get(int segment, String subject) {
    return Objects.requireNonNull(results.get(new Group(segment, subject, 0)));
  }
}
