package io.frtm.core.registration;

import java.io.Serializable;

/**
 * What training learnt about aligning batches.
 *
 * @param lambda the penalty on departures from the usual pace
 * @param smoothing the steps over which the incremental method smooths its warping
 */
public record Alignment(Template template, Band band, double lambda, double smoothing)
    implements Serializable {

  /** Narrow enough to change little. */
  private static final double LIGHT_SMOOTHING = 1;

  public Alignment(Template template, Band band, double lambda) {
    this(template, band, lambda, LIGHT_SMOOTHING);
  }

  public Alignment withTemplate(Template other) {
    return new Alignment(other, band, lambda, smoothing);
  }

  public Alignment withBand(Band other) {
    return new Alignment(template, other, lambda, smoothing);
  }

  public Alignment withLambda(double other) {
    return new Alignment(template, band, other, smoothing);
  }

  public Alignment withSmoothing(double other) {
    return new Alignment(template, band, lambda, other);
  }
}
