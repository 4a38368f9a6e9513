package io.frtm.trainer.alarm;

import io.frtm.trainer.engine.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One value of a kind of evidence in one segment, by batch and step; NaN where there is none. */
final class StepTable {
  final List<float[]> batches = new ArrayList<>();
  final List<Integer> foldOf = new ArrayList<>();
  final int folds;
  final int steps;

  /** Takes a batch's largest value in each step, or else its last. */
  StepTable(
      List<Row<Series>> rows,
      int variable,
      int segment,
      EvidenceFit.Ground ground,
      boolean largest) {
    folds = ground.kept().folds();
    steps = ground.lastStep() + 1;
    for (Row<Series> row : rows) {
      if (ground.kept().has(row.batch())) {
        Series series = row.value();
        float[] values = new float[steps];
        Arrays.fill(values, Float.NaN);
        for (int i = 0; i < series.segments().length; i++) {
          float value = series.values()[variable][i];
          if (series.segments()[i] == segment && !Float.isNaN(value)) {
            int step = Math.min(steps - 1, (int) (series.steps()[i] + 0.5));
            values[step] = largest && values[step] > value ? values[step] : value;
          }
        }
        batches.add(values);
        foldOf.add(ground.kept().fold(row.batch()));
      }
    }
  }

  /** The values from step {@code from} up to {@code to}. */
  FoldedValues values(int from, int to) {
    FoldedValues values = new FoldedValues(batches.size() * (to - from));
    for (int batch = 0; batch < batches.size(); batch++) {
      float[] own = batches.get(batch);
      int fold = foldOf.get(batch);
      for (int step = from; step < to; step++) {
        values.add(own[step], fold);
      }
    }
    return values;
  }

  /** How many values there are before each step, and in all. */
  int[] cumulativeCounts() {
    int[] counts = new int[steps + 1];
    for (float[] own : batches) {
      for (int step = 0; step < steps; step++) {
        counts[step + 1] += Float.isNaN(own[step]) ? 0 : 1;
      }
    }
    for (int step = 0; step < steps; step++) {
      counts[step + 1] += counts[step];
    }
    return counts;
  }
}
