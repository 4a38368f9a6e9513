package io.frtm.trainer.alarm;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;

/** The median and the spread of a value at each step, pooled with its neighbours' until enough. */
final class TypicalFit {
  private static final int VISITS = 300;
  private static final double LEAST_LOG_SPREAD = 0.1;

  /** An offset's spread is at least this share of its median over all steps. */
  private static final double LEAST_RELATIVE_SPREAD = 0.5;

  private TypicalFit() {}

  /** The baseline without each fold, and then that of all batches. */
  static Baseline[] of(StepTable table, Evidence.Form form, double leastOffsetSpread) {
    Baseline[] baselines = new Baseline[table.folds + 1];
    int[] counts = table.cumulativeCounts();
    if (counts[table.steps] == 0) {
      Arrays.fill(baselines, Baseline.NONE);
      return baselines;
    }
    boolean offset = form == Evidence.Form.OFFSET;
    double[][] centres = new double[baselines.length][table.steps];
    double[][] spreads = new double[baselines.length][table.steps];
    for (int step = 0; step < table.steps; step++) {
      int from = step;
      int to = step + 1;
      while (counts[to] - counts[from] < VISITS && to - from < table.steps) {
        from = Math.max(0, from - 1);
        to = Math.min(table.steps, to + 1);
      }
      FoldedValues values = table.values(from, to);
      for (int fold = 0; fold < baselines.length; fold++) {
        double[] sorted = values.without(fold);
        centres[fold][step] = Robust.quantile(sorted, 0.5);
        spreads[fold][step] = offset ? Robust.spread(sorted) : Robust.upperSpread(sorted);
      }
    }
    for (int fold = 0; fold < baselines.length; fold++) {
      double least =
          offset
              ? Robust.atLeast(
                  LEAST_RELATIVE_SPREAD * Robust.median(spreads[fold]), leastOffsetSpread)
              : LEAST_LOG_SPREAD;
      baselines[fold] =
          new Baseline(
              PackedArrays.floats(centres[fold]),
              PackedArrays.floats(
                  Arrays.stream(spreads[fold])
                      .map(spread -> Robust.atLeast(spread, least))
                      .toArray()));
    }
    return baselines;
  }
}
