package io.frtm.job.scoring;

import io.frtm.core.data.Situation;

/**
 * One sample of a batch's history, or the mean of some neighbours.
 *
 * @param values in the order of the batch's model
 */
record HistoryRow(double elapsed, double[] values, Situation situation) {}
