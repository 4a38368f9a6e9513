package io.frtm.trainer.pass;

import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.BatchKey;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a first look at the batches found.
 *
 * @param densities each variable's usual number of values per step
 * @param durations each usable batch's duration, in steps
 * @param samples each usable batch's number of samples
 * @param leftOut batches that are too short to use, or that the user excluded
 */
public record Survey(
    Roster roster,
    Signals signals,
    double[] densities,
    Map<BatchKey, Double> durations,
    Map<BatchKey, Long> samples,
    List<Screened> leftOut,
    List<String> notes)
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
}
