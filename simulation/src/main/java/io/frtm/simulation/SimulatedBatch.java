package io.frtm.simulation;

import io.frtm.core.data.BatchData;
import java.util.Locale;

/**
 * A simulated batch with the truth about it.
 *
 * @param fault the name of its fault; empty for a good batch
 * @param onset when the fault began, on the batch's own clock; NaN for a good batch
 */
public record SimulatedBatch(BatchData data, String fault, double onset) {
  public static SimulatedBatch good(BatchData data) {
    return new SimulatedBatch(data, "", Double.NaN);
  }

  /** The id of a set's batch, such as {@code train-0001}. */
  public static String id(String prefix, int number) {
    return String.format(Locale.ROOT, "%s-%04d", prefix, number);
  }

  public boolean isFaulty() {
    return !fault.isEmpty();
  }
}
