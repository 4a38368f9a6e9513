package io.frtm.core.data;

/**
 * One variable's expected values in the rest of a batch, at some points, with a 90 % band.
 *
 * @param progress each point's position on the template
 * @param secondsAhead the expected time from the latest sample until then
 */
public record ExpectedCourse(
    String variable,
    double[] progress,
    double[] secondsAhead,
    double[] value,
    double[] low,
    double[] high) {}
