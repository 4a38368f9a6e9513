package io.frtm.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finished batch in figures. One that does not exist is NaN.
 *
 * @param charted samples that were in or out of control
 * @param alarms alarm episodes raised
 * @param progress the last position on the template
 * @param missing variables that were left out at some sample
 * @param quality the last forecast of each
 * @param shifts null unless the batch is known to be over, and its model can tell its own age
 */
public record BatchSummary(
    long samples,
    long charted,
    long outOfControl,
    int alarms,
    double peakAlarmLevel,
    double progress,
    List<String> missing,
    List<QualityForecast> quality,
    @Nullable Shifts shifts) {
  /** A summary with neither forecasts nor shifts. */
  public BatchSummary(
      long samples,
      long charted,
      long outOfControl,
      int alarms,
      double peakAlarmLevel,
      double progress,
      List<String> missing) {
    this(
        samples, charted, outOfControl, alarms, peakAlarmLevel, progress, missing, List.of(), null);
  }
}
