package io.frtm.core.segment;

import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/**
 * The time that a segment has left, in steps: at each step of the clock, a line in its position.
 *
 * @param meanError the mean absolute error on batches that the lines did not see
 * @param clockOnlyError the same for an estimate from the clock alone
 */
public record TimeLeft(float[] intercepts, float[] slopes, double meanError, double clockOnlyError)
    implements Serializable {
  /** However late it is, a batch is not expected to cover the rest at more than this pace. */
  private static final double FASTEST_FINISH = 2;

  public double remaining(double clock, double position, int steps) {
    double atUsualPace = (1 - position) * steps;
    if (clock > intercepts.length - 1) {
      return atUsualPace;
    }
    double fitted =
        Interpolation.at(intercepts, clock) + Interpolation.at(slopes, clock) * position;
    return Math.max(fitted, atUsualPace / FASTEST_FINISH);
  }
}
