package io.frtm.core.data;

/**
 * The output record of one sample.
 *
 * @param elapsed time since the batch began, in the unit of {@code time}
 * @param remaining expected time to the end in the same unit, or NaN
 * @param remainingLow with {@code remainingHigh}, its 90 % interval, or NaN
 * @param model id of the model that scored the sample
 */
public record Score(
    String batchId,
    SampleTime time,
    double elapsed,
    double remaining,
    double remainingLow,
    double remainingHigh,
    String model,
    Assessment assessment) {
  /** A score with no interval for the time left. */
  public Score(
      String batchId,
      SampleTime time,
      double elapsed,
      double remaining,
      String model,
      Assessment assessment) {
    this(batchId, time, elapsed, remaining, Double.NaN, Double.NaN, model, assessment);
  }
}
