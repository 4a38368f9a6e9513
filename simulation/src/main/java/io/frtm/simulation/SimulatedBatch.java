package io.frtm.simulation;

import io.frtm.core.data.BatchData;
import java.util.Locale;
import java.util.Map;

/**
 * A simulated batch with the truth about it.
 *
 * @param fault the name of its fault; empty for a good batch
 * @param onset when the fault began, on the batch's own clock; NaN for a good batch
 * @param quality laboratory results by name
 */
public record SimulatedBatch(
    BatchData data, String fault, double onset, Symptom symptom, Map<String, Double> quality) {
  public SimulatedBatch(BatchData data, String fault, double onset) {
    this(data, fault, onset, Symptom.UNKNOWN, Map.of());
  }

  public static SimulatedBatch good(BatchData data) {
    return new SimulatedBatch(data, "", Double.NaN);
  }

  /** The id of a set's batch, such as {@code train-0001}. */
  public static String id(String prefix, int number) {
    return String.format(Locale.ROOT, "%s-%04d", prefix, number);
  }

  /** The same truth about other samples. */
  public SimulatedBatch with(BatchData other) {
    return new SimulatedBatch(other, fault, onset, symptom, quality);
  }

  public boolean isFaulty() {
    return !fault.isEmpty();
  }
}
