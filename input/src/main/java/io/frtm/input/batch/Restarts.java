package io.frtm.input.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
    if (rows.time(all.order[0]).number() > UNDATED_SECONDS
        || rows.hasSeveralUnits()
        || !beginsTwice(all)) {
      return List.of(all);
    }
    Map<Integer, IntStream.Builder> byTag = new HashMap<>();
    for (int row : all.order) {
      byTag.computeIfAbsent(rows.place(row).tag(), tag -> IntStream.builder()).add(row);
    }
    List<List<OrderedRows>> series =
        byTag.values().stream().map(tag -> passes(tag.build().toArray())).toList();
    int count = series.get(0).size();
    if (count < 2
        || series.stream().anyMatch(passes -> passes.size() != count)
        || !IntStream.range(1, count)
            .allMatch(
                n -> series.stream().anyMatch(tag -> isOtherBatch(tag.get(n - 1), tag.get(n))))) {
      return List.of(all);
    }
    int[] passOfRow = new int[rows.size()];
    List<IntStream.Builder> batches = Stream.generate(IntStream::builder).limit(count).toList();
    for (List<OrderedRows> passes : series) {
      for (int n = 0; n < count; n++) {
        for (int row : passes.get(n).order) {
          passOfRow[row] = n;
        }
      }
    }
    Arrays.stream(all.order).forEach(row -> batches.get(passOfRow[row]).add(row));
    return batches.stream().map(batch -> new OrderedRows(rows, batch.build().toArray())).toList();
  }

  /** Whether the first instant has two whole rows, or two of one tag. */
  private boolean beginsTwice(OrderedRows all) {
    Set<Integer> tags = new HashSet<>();
    for (int i = 0; i < all.size() && all.between(0, i) == 0; i++) {
      if (!tags.add(rows.place(all.order[i]).tag())) {
        return true;
      }
    }
    return false;
  }

  /** The stretches of one tag's rows as they were written; none unless all begin at one time. */
  private List<OrderedRows> passes(int[] tag) {
    OrderedRows written = new OrderedRows(rows, byPlace(tag));
    List<OrderedRows> passes = new ArrayList<>();
    int from = 0;
    for (int to = 1; to <= written.size(); to++) {
      if (to == written.size() || written.between(to - 1, to) < 0) {
        if (to - from < LEAST_ROWS || written.between(0, from) != 0) {
          return List.of();
        }
        passes.add(written.slice(from, to));
        from = to;
      }
    }
    return passes;
  }

  private int[] byPlace(int[] tag) {
    long[] places = Arrays.stream(tag).mapToLong(this::place).sorted().toArray();
    int[] order = new int[tag.length];
    Arrays.stream(tag).forEach(row -> order[Arrays.binarySearch(places, place(row))] = row);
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
