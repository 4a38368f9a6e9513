package io.frtm.core.registration;

import java.io.Serializable;

/**
 * What training learnt about aligning batches.
 *
 * @param lambda the penalty on departures from the usual pace
 * @param smoothing the steps over which the incremental method smooths its warping
 * @param waitRows the rows of the template at which good batches wait, and a path may stand still
 */
public record Alignment(
    Template template, Band band, double lambda, double smoothing, int[] waitRows)
    implements Serializable {

  /** Narrow enough to change little. */
  private static final double LIGHT_SMOOTHING = 1;

  public Alignment(Template template, Band band, double lambda) {
    this(template, band, lambda, LIGHT_SMOOTHING, new int[0]);
  }

  public Alignment withTemplate(Template other) {
    return new Alignment(other, band, lambda, smoothing, waitRows);
  }

  public Alignment withBand(Band other) {
    return new Alignment(template, other, lambda, smoothing, waitRows);
  }

  public Alignment withLambda(double other) {
    return new Alignment(template, band, other, smoothing, waitRows);
  }

  public Alignment withSmoothing(double other) {
    return new Alignment(template, band, lambda, other, waitRows);
  }

  public Alignment withWaitRows(int[] others) {
    return new Alignment(template, band, lambda, smoothing, others);
  }
}
