package io.frtm.input;

import io.frtm.core.data.SampleTime;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a batch after the fact.
 *
 * @param onset when the fault began, on the clock of the batch's samples
 */
public record Label(
    String batchId, Truth kind, @Nullable String fault, @Nullable SampleTime onset) {
  /** The verdict on a batch. */
  public enum Truth {
    NORMAL,
    FAULTY,
    UNKNOWN
  }
}
