package io.frtm.simulation;

import io.frtm.core.data.FaultPattern;
import org.jspecify.annotations.Nullable;

/**
 * What a good alarm says about a fault. A part that has no one right answer is null.
 *
 * @param deadline the longest useful delay, on the batch's own clock
 */
public record Symptom(
    @Nullable String variable,
    @Nullable FaultPattern pattern,
    @Nullable String stage,
    double deadline) {
  public static final Symptom UNKNOWN = new Symptom(null, null, null, Double.POSITIVE_INFINITY);
}
