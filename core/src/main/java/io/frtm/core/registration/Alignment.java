package io.frtm.core.registration;

import java.io.Serializable;

/**
 * What training learnt about aligning batches.
 *
 * @param lambda the penalty on departures from the usual pace
 */
public record Alignment(Template template, Band band, double lambda) implements Serializable {}
