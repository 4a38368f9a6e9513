package io.frtm.trainer.alarm;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.survey.Roster;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The most that good batches show of a value near each step. A valve that opens is a spike in every
 * good batch, but not at quite the same place, so each batch's values reach some steps to each
 * side.
 */
final class CeilingFit {
  private static final int LEAST_REACH = 2;

  /** From this many on, one batch at least may lie above the ceiling. */
  private static final int MANY_BATCHES = 20;

  /**
   * A batch that is far above nine in ten others for this share of its steps is itself at fault.
   */
  private static final double LASTING = 0.2;

  private CeilingFit() {}

  /** The baseline without each fold, and then that of all batches. It widens the table's values. */
  static Baseline[] of(StepTable table, Evidence kind) {
    List<float[]> plain = List.copyOf(table.batches);
    int reach = Math.max(LEAST_REACH, (int) (kind.reach() * table.steps));
    table.batches.replaceAll(values -> widened(values, reach));
    double[] high =
        IntStream.range(0, table.steps)
            .mapToDouble(step -> Robust.quantile(table.values(step, step + 1).without(-1), 0.9))
            .toArray();
    for (int batch = 0; batch < plain.size(); batch++) {
      if (lasts(plain.get(batch), high, kind.reluctance())) {
        Arrays.fill(table.batches.get(batch), Float.NaN);
      }
    }
    float[][] ceilings = new float[table.folds + 1][table.steps];
    for (int step = 0; step < table.steps; step++) {
      FoldedValues values = table.values(step, step + 1);
      for (int fold = 0; fold < ceilings.length; fold++) {
        double[] sorted = values.without(fold);
        int above =
            sorted.length < MANY_BATCHES ? 0 : Math.max(1, (int) (kind.spared() * sorted.length));
        // Where hardly any batch has been, nothing is known to be unusual.
        ceilings[fold][step] =
            sorted.length < Roster.LEAST_BATCHES / 2
                ? Float.NaN
                : (float) sorted[sorted.length - 1 - above];
      }
    }
    return Arrays.stream(ceilings).map(Baseline::ceiling).toArray(Baseline[]::new);
  }

  private static boolean lasts(float[] values, double[] high, double far) {
    long above =
        IntStream.range(0, values.length).filter(step -> values[step] > high[step] + far).count();
    return above > Math.max(LEAST_REACH, LASTING * values.length);
  }

  private static float[] widened(float[] values, int reach) {
    float[] widened = new float[values.length];
    // Where the largest value within reach is. It is sought again only when it falls behind.
    int largest = -1;
    for (int step = 0, next = 0; step < values.length; step++) {
      if (largest >= 0 && largest < step - reach) {
        largest = -1;
        next = step - reach;
      }
      for (; next <= Math.min(values.length - 1, step + reach); next++) {
        if (largest < 0 ? !Float.isNaN(values[next]) : values[next] >= values[largest]) {
          largest = next;
        }
      }
      widened[step] = largest < 0 ? Float.NaN : values[largest];
    }
    return widened;
  }
}
