package io.frtm.trainer.alarm;

import java.io.Serializable;

/**
 * How a segment's length is judged.
 *
 * @param resolution the time between samples, as a share of its typical length
 * @param mayBeBrief whether no length is too short, as for a wait
 */
public record LengthScale(int segment, double resolution, boolean mayBeBrief)
    implements Serializable {}
