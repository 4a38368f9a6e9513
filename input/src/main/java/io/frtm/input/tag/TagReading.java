package io.frtm.input.tag;

import io.frtm.core.data.Origin;
import io.frtm.core.data.SampleTime;

/**
 * One tag's value at one time.
 *
 * @param value NaN if the text is no number, is a marker for a gap, or is not good
 * @param text the cell as written, trimmed
 * @param good false if a quality column disowns the value
 * @param received the row as text, in case it is rejected later
 */
public record TagReading(
    SampleTime time,
    String tag,
    double value,
    String text,
    boolean good,
    Origin origin,
    String received) {}
