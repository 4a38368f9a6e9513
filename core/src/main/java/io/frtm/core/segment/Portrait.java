package io.frtm.core.segment;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * How a segment's good batches look, for people. None of it affects a score.
 *
 * @param aligned null for a segment that does not align
 * @param lambdas the values of λ that were tried; empty if there was no search
 * @param curveDistances the average curve distance at each
 */
public record Portrait(
    Envelope onClock, @Nullable Envelope aligned, double[] lambdas, double[] curveDistances)
    implements Serializable {}
