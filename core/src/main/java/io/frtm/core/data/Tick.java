package io.frtm.core.data;

import org.jspecify.annotations.Nullable;

/**
 * A sample on the batch's own clock, which stops during holds.
 *
 * @param recovering whether the process is still getting back on course after a hold
 * @param enters the stage that begins with it, as it was named
 */
public record Tick(double seconds, double[] values, boolean recovering, @Nullable String enters) {}
