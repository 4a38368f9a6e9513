package io.frtm.core.data;

import java.util.List;

/**
 * A finished batch in figures. One that does not exist is NaN.
 *
 * @param charted samples that were in or out of control
 * @param alarms alarm episodes raised
 * @param progress the last position on the template
 * @param missing variables that were left out at some sample
 */
public record BatchSummary(
    long samples,
    long charted,
    long outOfControl,
    int alarms,
    double peakAlarmLevel,
    double progress,
    List<String> missing) {}
