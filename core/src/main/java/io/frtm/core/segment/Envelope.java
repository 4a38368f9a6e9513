package io.frtm.core.segment;

import java.io.Serializable;

/**
 * Where 95 % of good batches lie, standardised: for each variable, a value at each step of the
 * clock or of the template. NaN where too few have one.
 */
public record Envelope(float[][] lower, float[][] median, float[][] upper)
    implements Serializable {}
