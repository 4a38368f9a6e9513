package io.frtm.trainer.fit;

import java.util.Arrays;
import java.util.List;

/**
 * The values of a statistic sorted into steps, so that an estimate at one step can borrow from its
 * neighbours until it has enough.
 */
public final class StepPool {
  private final double[] values;

  /** Where each step's values begin. */
  private final int[] starts;

  /** How many visits there were before each step. A batch visits a step once, however dense. */
  private final int[] visits;

  /** Takes each batch's values and the steps at which they were seen. NaN is left out. */
  public StepPool(List<double[]> steps, List<double[]> series, int lastStep) {
    starts = new int[lastStep + 2];
    visits = new int[lastStep + 2];
    for (int batch = 0; batch < series.size(); batch++) {
      int before = -1;
      for (int i = 0; i < series.get(batch).length; i++) {
        if (!Double.isNaN(series.get(batch)[i])) {
          int step = nearest(steps.get(batch)[i]);
          starts[step + 1]++;
          visits[step + 1] += step == before ? 0 : 1;
          before = step;
        }
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    Arrays.parallelPrefix(visits, Integer::sum);
    values = new double[starts[lastStep + 1]];
    int[] next = starts.clone();
    for (int batch = 0; batch < series.size(); batch++) {
      for (int i = 0; i < series.get(batch).length; i++) {
        if (!Double.isNaN(series.get(batch)[i])) {
          values[next[nearest(steps.get(batch)[i])]++] = series.get(batch)[i];
        }
      }
    }
  }

  public int steps() {
    return starts.length - 1;
  }

  public boolean isEmpty() {
    return values.length == 0;
  }

  /** The values of the nearest steps that had {@code wanted} visits between them, or all. */
  public double[] around(int step, int wanted) {
    int from = step;
    int to = step + 1;
    while (visits[to] - visits[from] < wanted && to - from < steps()) {
      from = Math.max(0, from - 1);
      to = Math.min(steps(), to + 1);
    }
    return Arrays.copyOfRange(values, starts[from], starts[to]);
  }

  private int nearest(double step) {
    return Math.min(steps() - 1, (int) (step + 0.5));
  }
}
