package io.frtm.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model says about a batch at one sample. A figure that does not exist is NaN.
 *
 * @param reason why the status is {@link Status#UNSCORED}, otherwise null
 * @param progress position on the template, from 0 to 1
 * @param remainingSeconds expected time to the end of the batch
 * @param alarmLevel evidence against the batch; 1 or more is an alarm
 * @param missing variables left out for want of recent values
 * @param alarmChanges episodes that end or start at this sample, in order
 * @param situation the sample's own, with the stage in which it was judged
 * @param forecast has qualities only if the sample is charted
 */
public record Assessment(
    Status status,
    @Nullable String reason,
    double t2,
    double t2Limit,
    double spe,
    double speLimit,
    double progress,
    double remainingSeconds,
    double alarmLevel,
    List<String> missing,
    List<AlarmChange> alarmChanges,
    Situation situation,
    Forecast forecast) {
  /** An assessment that knows neither unit nor stage. */
  public Assessment(
      Status status,
      @Nullable String reason,
      double t2,
      double t2Limit,
      double spe,
      double speLimit,
      double progress,
      double remainingSeconds,
      double alarmLevel,
      List<String> missing,
      List<AlarmChange> alarmChanges) {
    this(
        status,
        reason,
        t2,
        t2Limit,
        spe,
        speLimit,
        progress,
        remainingSeconds,
        alarmLevel,
        missing,
        alarmChanges,
        Situation.UNKNOWN,
        Forecast.NONE);
  }
}
