package io.frtm.trainer.alarm;

import java.io.Serializable;

/**
 * Some values of one kind of evidence at every review of one batch.
 *
 * @param segments the segment of each review
 * @param steps the step that its baseline goes by
 * @param elapsed the steps since the review before
 * @param values for each of the chosen variables, its value at each review
 */
public record Series(int[] segments, float[] steps, float[] elapsed, float[][] values)
    implements Serializable {}
