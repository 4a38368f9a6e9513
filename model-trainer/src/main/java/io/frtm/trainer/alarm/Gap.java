package io.frtm.trainer.alarm;

import io.frtm.core.numeric.Robust;

/** Finds where a gap parts the highest scores from the rest. */
final class Gap {
  private Gap() {}

  /** The score above which batches are taken to be faulty; infinite if there is no gap. */
  static double edge(double[] scores) {
    double[] sorted = Robust.sorted(scores);
    double base = Robust.quantile(sorted, 0.85);
    double scale = Math.max(0.2, (base - Robust.quantile(sorted, 0.5)) / Math.log(0.5 / 0.15));
    return Math.max(Robust.quantile(sorted, 0.88), base + 5 * scale);
  }
}
