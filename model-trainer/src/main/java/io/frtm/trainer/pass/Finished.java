package io.frtm.trainer.pass;

import io.frtm.core.data.BatchData;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;

/** Smooths and aligns whole batches. An instance serves one thread. */
final class Finished {
  /** A batch is cut off after this many typical durations, which bounds the work on a wild one. */
  private static final int LONGEST = 10;

  private final Signals signals;
  private final Smoother smoother;
  private final Warping warping = new Warping();

  Finished(Signals signals) {
    this.signals = signals;
    smoother = new Smoother(signals, Smoother.NO_SETTLING);
  }

  Curves curves(BatchData batch) {
    return smoother.smooth(batch, (double) LONGEST * signals.steps());
  }

  /** The result is valid until the next call. */
  Warping align(Aligner aligner, Curves curves) {
    aligner.alignFinished(curves, warping);
    return warping;
  }

  /** For each variable, its values at these clocks and then its slopes. */
  static double[][] valuesAndSlopes(Curves curves, double[] clocks) {
    double[][] rows = new double[curves.variables()][2 * clocks.length];
    float[] values = new float[rows.length];
    for (int i = 0; i < clocks.length; i++) {
      curves.valuesAt(clocks[i], values, 0);
      double clock = Math.max(0, Math.min(clocks[i], curves.columns() - 1));
      int before = (int) clock;
      for (int variable = 0; variable < rows.length; variable++) {
        double slope = curves.slope(before, variable);
        if (clock > before) {
          slope += (clock - before) * (curves.slope(before + 1, variable) - slope);
        }
        rows[variable][i] = values[variable];
        rows[variable][clocks.length + i] = slope;
      }
    }
    return rows;
  }
}
