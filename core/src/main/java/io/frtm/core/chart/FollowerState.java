package io.frtm.core.chart;

import io.frtm.core.format.v1.FollowedV1;
import io.frtm.core.registration.AlignerState;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.SmootherState;

/** One batch as far as a {@link Follower} has taken it through one segment. */
public final class FollowerState {
  final SmootherState smoother;
  final AlignerState aligner;
  long samples;
  int reviewTick = -1;

  /** The clock of the first sample with a value. */
  double joinedAt;

  double position = Double.NaN;

  public FollowerState(int variables) {
    this(new SmootherState(variables), new AlignerState());
  }

  private FollowerState(SmootherState smoother, AlignerState aligner) {
    this.smoother = smoother;
    this.aligner = aligner;
  }

  public Curves curves() {
    return smoother.curves();
  }

  /** Samples that had a value. */
  public long samples() {
    return samples;
  }

  public double joinedAt() {
    return joinedAt;
  }

  /** The end of the latest warping; NaN before there is one. */
  public double position() {
    return position;
  }

  public FollowedV1 stored() {
    return new FollowedV1(
        curves().stored(), smoother.storedFilters(), aligner.stored(), samples, reviewTick);
  }

  public static FollowerState of(FollowedV1 stored, double joinedAt, double position) {
    FollowerState state =
        new FollowerState(SmootherState.of(stored), AlignerState.of(stored.programme()));
    state.samples = stored.samples();
    state.reviewTick = stored.reviewTick();
    state.joinedAt = joinedAt;
    state.position = position;
    return state;
  }
}
