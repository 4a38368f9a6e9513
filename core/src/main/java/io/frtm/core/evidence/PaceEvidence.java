package io.frtm.core.evidence;

import io.frtm.core.mfpca.Grid;

/** The surprise in the pace, over the segment so far or of late. Positive is slow. */
enum PaceEvidence implements Evidence {
  LASTING,
  RECENT;

  @Override
  public String key() {
    return this == LASTING ? "lasting-pace" : "recent-pace";
  }

  @Override
  public Subject subject() {
    return Subject.PACE;
  }

  @Override
  public Form form() {
    return Form.OFFSET;
  }

  @Override
  public double measure(Observation now, int variable) {
    if (!now.frame().aligns()) {
      return Double.NaN;
    }
    float[] surprises = now.surprises();
    if (this == LASTING) {
      // The clr has no mean, so the whole segment's pace is log(F1 - F0).
      return surprises[surprises.length - 1];
    }
    Grid grid = now.grid();
    int span =
        OffsetEvidence.recent(
            grid.slopeCount(grid.points()), (grid.slopeCount(now.cells()) + 1) / 2);
    double sum = 0;
    for (int slope = 0; slope < span; slope++) {
      sum += surprises[now.primary().amplitudes() + slope];
    }
    return sum / Math.sqrt(span);
  }
}
