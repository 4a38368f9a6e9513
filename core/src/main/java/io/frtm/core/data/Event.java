package io.frtm.core.data;

import org.jspecify.annotations.Nullable;

/**
 * The output record of something that happened to a batch.
 *
 * @param id the same on every replay of the same input
 * @param situation at the batch's latest sample
 * @param elapsed time since the batch began, in the unit of {@code time}
 * @param alarm set for {@code alarm_raised} and {@code alarm_cleared}
 * @param summary set for {@code batch_ended}
 * @param endedBy how the end was known, for {@code batch_ended}
 */
public record Event(
    String id,
    String batchId,
    Situation situation,
    SampleTime time,
    double elapsed,
    String model,
    @Nullable AlarmChange alarm,
    @Nullable BatchSummary summary,
    @Nullable String endedBy) {

  /** The word used in output records. */
  public String type() {
    if (alarm == null) {
      return "batch_ended";
    }
    return alarm instanceof AlarmChange.Raised ? "alarm_raised" : "alarm_cleared";
  }
}
