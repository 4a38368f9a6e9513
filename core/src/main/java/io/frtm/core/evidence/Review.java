package io.frtm.core.evidence;

/**
 * All evidence against a batch at one moment.
 *
 * @param clock the segment's, in steps
 * @param position on the template, in steps
 * @param trust below 1 if the batch was joined late: its warping is then less sure than those that
 *     the baselines were set on, and its z-scores on the template count for so much
 * @param readings the values of each of the reviewer's kinds; none for one that cannot be measured
 */
public record Review(
    double clock, double position, double trust, double[][] readings, Observation observation) {}
