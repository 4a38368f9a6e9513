package io.frtm.input.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds an id that was used again where times count from each batch's start, and so overlap. */
final class Restarts {
  private static final int LEAST_ROWS = 8;
  private static final int LINE_BITS = 40;

  /** A time of day or a duration is kept as a timestamp in the first days of 1970. */
  private static final double UNDATED_SECONDS = 1e8;

  private final StoredRows rows;

  Restarts(StoredRows rows) {
    this.rows = rows;
  }

  /** The batches among the rows, in the order in which they were written. */
  List<OrderedRows> cut(OrderedRows all) {
    if (all.size() < 2 * LEAST_ROWS
        || all.between(0, 1) != 0
        || rows.time(all.order[0]).number() > UNDATED_SECONDS
        || rows.hasSeveralUnits()
        || Arrays.stream(all.order).anyMatch(row -> rows.place(row).tag() != StoredRows.NO_TAG)) {
      return List.of(all);
    }
    OrderedRows written = new OrderedRows(rows, byPlace(all));
    List<OrderedRows> passes = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= written.size(); to++) {
      if (to < written.size() && written.between(to - 1, to) >= 0) {
        continue;
      }
      OrderedRows pass = written.slice(from, to);
      if (pass.size() < LEAST_ROWS
          || written.between(0, from) != 0
          || !passes.stream().allMatch(earlier -> isOtherBatch(earlier, pass))) {
        return List.of(all);
      }
      passes.add(pass);
      from = to;
    }
    return passes;
  }

  private int[] byPlace(OrderedRows all) {
    long[] places = Arrays.stream(all.order).mapToLong(this::place).sorted().toArray();
    int[] order = new int[all.size()];
    Arrays.stream(all.order).forEach(row -> order[Arrays.binarySearch(places, place(row))] = row);
    return order;
  }

  private long place(int row) {
    StoredRows.RowPlace place = rows.place(row);
    return (long) place.file() << LINE_BITS | place.line();
  }

  /** A second export of a batch repeats its values, and one of other variables shares none. */
  private boolean isOtherBatch(OrderedRows one, OrderedRows other) {
    for (int i = 0; i < LEAST_ROWS; i++) {
      double[] these = rows.sample(one.order[i]).values();
      double[] those = rows.sample(other.order[i]).values();
      if (IntStream.range(0, Math.min(these.length, those.length))
          .anyMatch(variable -> Math.abs(these[variable] - those[variable]) > 0)) {
        return true;
      }
    }
    return false;
  }
}
