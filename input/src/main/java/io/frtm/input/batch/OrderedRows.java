package io.frtm.input.batch;

import java.util.Arrays;

/** Some rows of a batch in time order, and the steps between their times. */
final class OrderedRows {
  /** As a number, a time this large counts from 1970. */
  private static final double EPOCH_SECONDS = 1e9;

  /** The usual step is taken from at most this many. */
  private static final int SAMPLED_STEPS = 10_001;

  final int[] order;
  private final StoredRows rows;

  OrderedRows(StoredRows rows, int[] order) {
    this.rows = rows;
    this.order = order;
  }

  int size() {
    return order.length;
  }

  OrderedRows slice(int from, int to) {
    return to - from == size() ? this : new OrderedRows(rows, Arrays.copyOfRange(order, from, to));
  }

  /** The time from one position to another, in seconds for timestamps and else as numbered. */
  double between(int from, int to) {
    return rows.time(order[to]).since(rows.time(order[from]), 1);
  }

  double span() {
    return between(0, size() - 1);
  }

  int instants() {
    int count = 1;
    for (int i = 1; i < size(); i++) {
      count += between(i - 1, i) > 0 ? 1 : 0;
    }
    return count;
  }

  /** The lower median of the steps between different times, or 0 if there is only one time. */
  double usualStep() {
    double[] steps = new double[Math.min(size(), SAMPLED_STEPS)];
    int count = 0;
    for (int i = 1; i < size() && count < steps.length; i++) {
      steps[count] = between(i - 1, i);
      count += steps[count] > 0 ? 1 : 0;
    }
    Arrays.sort(steps, 0, count);
    return count == 0 ? 0 : steps[(count - 1) / 2];
  }

  /**
   * Seconds in one unit of {@link #between} if the times are dates, as timestamps and epoch values
   * are; otherwise NaN. It does not depend on options, so that training and monitoring agree.
   */
  double calendarUnit() {
    if (rows.time(order[0]).isTimestamp()) {
      return 1;
    }
    double unit = 1;
    for (double time = rows.time(order[(size() - 1) / 2]).number();
        time >= EPOCH_SECONDS && unit > 1e-10;
        time /= 1000, unit /= 1000) {
      if (time < 4 * EPOCH_SECONDS) {
        return unit;
      }
    }
    return Double.NaN;
  }
}
