package io.frtm.input.plant;

import io.frtm.core.data.SampleTime;
import org.jspecify.annotations.Nullable;

/**
 * A batch that was cut from a unit's tags.
 *
 * @param lastSample null if it has no samples
 * @param startSeen false if it may have begun before the first reading
 * @param ended false if it was still running at the last reading
 */
public record CutBatch(
    String id,
    String unit,
    SampleTime start,
    @Nullable SampleTime lastSample,
    long samples,
    boolean startSeen,
    boolean ended) {}
