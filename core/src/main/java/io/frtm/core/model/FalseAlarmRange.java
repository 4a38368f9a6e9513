package io.frtm.core.model;

import org.apache.commons.math3.distribution.BetaDistribution;

/**
 * Where one model's own false alarm rate lies, 9 times in 10. The promised rate is an average over
 * training sets; that of a threshold at rank k of n follows Beta(k, n + 1 - k).
 */
public record FalseAlarmRange(double low, double high) {
  public static FalseAlarmRange of(Provenance provenance) {
    double places = provenance.calibrationBatches() + 1.0;
    double rank = provenance.supportedBatchAlpha() * places;
    BetaDistribution rate = new BetaDistribution(null, rank, places - rank);
    return new FalseAlarmRange(
        rate.inverseCumulativeProbability(0.05), rate.inverseCumulativeProbability(0.95));
  }
}
