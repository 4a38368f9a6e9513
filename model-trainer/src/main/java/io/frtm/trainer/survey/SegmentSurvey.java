package io.frtm.trainer.survey;

import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.BatchData;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.BatchKey;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a first look found of one segment.
 *
 * @param roster the batches that have enough samples in it
 * @param signals with no smoothing chosen yet
 * @param densities each variable's usual number of values per step
 * @param durations each batch's, in steps of the common vessel's clock
 * @param shifts for each of the roster's fits, those of the vessels
 * @param resolution the usual time between samples, as a share of the typical duration
 */
public record SegmentSurvey(
    Roster roster,
    Frame.Span span,
    Settings settings,
    Signals signals,
    double[] densities,
    Map<BatchKey, Double> durations,
    List<Map<String, UnitShift>> shifts,
    double resolution)
    implements Serializable {
  public double[] durationsOf(List<BatchKey> batches) {
    return batches.stream()
        .mapToDouble(batch -> Objects.requireNonNull(durations.get(batch)))
        .toArray();
  }

  /** The duration that {@code count} of these batches reach, in steps. */
  public double reachedBy(int count, List<BatchKey> batches) {
    double[] sorted = Robust.sorted(durationsOf(batches));
    return sorted[Math.max(0, sorted.length - count)];
  }

  /** A piece as the common vessel would have run it. */
  public BatchData common(Piece piece) {
    return UnitShift.of(shifts.get(0), piece.unit()).common(piece.data(), signals.typicalSeconds());
  }
}
