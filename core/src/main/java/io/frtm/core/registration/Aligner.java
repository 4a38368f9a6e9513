package io.frtm.core.registration;

import io.frtm.core.smoothing.Curves;

/** Finds warping functions. An instance holds scratch space, so it serves one thread. */
public interface Aligner {
  /** Lets a running batch's state catch up with its curves. Called after every sample. */
  void advance(AlignerState state, Curves curves);

  /**
   * Writes the running batch's warping up to its latest sample, with at least one knot. It is
   * called for some samples only, so later results must not depend on whether it was.
   */
  void align(AlignerState state, Curves curves, Warping out);

  /** Writes a finished batch's warping, found with open ends and without the band. */
  void alignFinished(Curves curves, Warping out);

  /**
   * The distance from the template of a finished batch under a warping, without the penalty: the
   * term that the average curve distance sums.
   */
  double distance(Curves curves, Warping warping);

  /**
   * The same, for curves that an aligner has just finished which differs from this one in λ or in
   * smoothing alone. Its work may be used again.
   */
  default void realignFinished(Aligner before, Curves curves, Warping out) {
    alignFinished(curves, out);
  }
}
