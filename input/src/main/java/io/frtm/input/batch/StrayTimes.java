package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Reasons;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Rejects the single rows of a batch whose clock reading is wrong. A wait is told from them by the
 * rows that follow it, and a row that was only written late by the gap that it fills.
 */
final class StrayTimes {
  /** A jump of more than this many usual steps is far. */
  static final int FAR_STEPS = 20;

  /** This many instants, or fewer, are no stretch of a batch. */
  static final int FEW = 3;

  /** A shorter batch does not show what is usual. */
  private static final int ENOUGH_INSTANTS = 8;

  private static final double HALF_A_DAY = 43_200;
  private static final int POSITION_BITS = 24;

  /** How the lines of one file and tag run when their rows are taken in time order. */
  private static final class Course {
    long lastLine = -1;
    int forwards;
    int backwards;
    IntStream.Builder rows = IntStream.builder();

    boolean isNearlyInOrder() {
      int turns = Math.min(forwards, backwards);
      int steps = forwards + backwards;
      return turns > 0 && turns <= 1 + steps / 10 && steps + 1 >= ENOUGH_INSTANTS;
    }
  }

  private final StoredRows rows;
  private final Consumer<Rejection> rejections;
  private final BitSet strays = new BitSet();

  StrayTimes(StoredRows rows, Consumer<Rejection> rejections) {
    this.rows = rows;
    this.rejections = rejections;
  }

  static String farFromBatch(SampleTime time, SampleTime start) {
    return "the time "
        + time
        + " is far from the rest of the batch, which begins at "
        + start
        + "; it is taken for a bad clock reading";
  }

  /** The rows that are kept. */
  OrderedRows dropFrom(OrderedRows batch) {
    if (batch.size() <= ENOUGH_INSTANTS) {
      return batch;
    }
    findOutOfLine(batch);
    OrderedRows rest = kept(batch);
    findAtEnds(rest);
    return kept(rest);
  }

  private OrderedRows kept(OrderedRows batch) {
    return strays.isEmpty()
        ? batch
        : new OrderedRows(
            rows, Arrays.stream(batch.order).filter(row -> !strays.get(row)).toArray());
  }

  private void findOutOfLine(OrderedRows batch) {
    Map<Long, Course> courses = new HashMap<>();
    for (int row : batch.order) {
      StoredRows.RowPlace place = rows.place(row);
      Course course = courses.computeIfAbsent(place.series(), first -> new Course());
      if (course.lastLine >= 0) {
        course.forwards += place.line() > course.lastLine ? 1 : 0;
        course.backwards += place.line() < course.lastLine ? 1 : 0;
      }
      course.lastLine = place.line();
    }
    courses.values().removeIf(course -> !course.isNearlyInOrder());
    for (int i = 0; i < batch.size() && !courses.isEmpty(); i++) {
      Course course = courses.get(rows.place(batch.order[i]).series());
      if (course != null) {
        course.rows.add(batch.order[i]);
      }
    }
    for (Course course : courses.values()) {
      findInSeries(new OrderedRows(rows, course.rows.build().toArray()));
    }
  }

  /** Looks for rows that are far from the rows before and after them in the file. */
  private void findInSeries(OrderedRows series) {
    int[] written = positionsByLine(series);
    double step = series.usualStep();
    BitSet far = new BitSet();
    for (int k = 1; k + 1 < written.length; k++) {
      double fromBefore = series.between(written[k - 1], written[k]);
      double fromAfter = series.between(written[k + 1], written[k]);
      double distance = Math.min(Math.abs(fromBefore), Math.abs(fromAfter));
      far.set(
          written[k],
          fromBefore * fromAfter > 0
              && distance > FAR_STEPS * step
              && distance > 4 * Math.abs(fromBefore - fromAfter));
    }
    int first = far.nextClearBit(0);
    int last = far.previousClearBit(written.length - 1);
    boolean regular =
        IntStream.range(1, series.size()).filter(i -> isStep(series, i, step)).count()
            >= 0.8 * series.size();
    for (int k = 1; k + 1 < written.length; k++) {
      int at = written[k];
      if (!far.get(at)) {
        continue;
      }
      boolean outside =
          Math.max(series.between(at, first), series.between(last, at)) > FAR_STEPS * step;
      boolean leavesGap = Math.abs(series.between(written[k - 1], written[k + 1])) > 1.5 * step;
      if (outside || (regular && leavesGap && !hasPlace(series, at, step))) {
        reject(
            series.order[at],
            "the time %s is far from those of the rows around it, %s and %s;"
                    .formatted(
                        rows.time(series.order[at]),
                        rows.time(series.order[written[k - 1]]),
                        rows.time(series.order[written[k + 1]]))
                + " it is taken for a bad clock reading");
      }
    }
  }

  /** Whether the row is a usual step from a neighbour in time, and crowds none. */
  private static boolean hasPlace(OrderedRows series, int at, double step) {
    boolean crowds =
        at > 0 && at + 1 < series.size() && series.between(at - 1, at + 1) < 1.5 * step;
    return !crowds && (isStep(series, at, step) || isStep(series, at + 1, step));
  }

  /** Whether the step up to this position is a usual one. */
  private static boolean isStep(OrderedRows series, int to, double step) {
    return to > 0 && to < series.size() && Math.abs(series.between(to - 1, to) - step) < step / 2;
  }

  private int[] positionsByLine(OrderedRows series) {
    return IntStream.range(0, series.size())
        .mapToLong(i -> rows.place(series.order[i]).line() << POSITION_BITS | i)
        .sorted()
        .mapToInt(packed -> (int) (packed & ((1 << POSITION_BITS) - 1)))
        .toArray();
  }

  /** Looks for a few instants before or after the batch that are further away than any wait. */
  private void findAtEnds(OrderedRows batch) {
    int from = pastFew(batch, 0, 1);
    int to = pastFew(batch, batch.size() - 1, -1);
    if (from >= to) {
      return;
    }
    // The core grows over every step that its own length makes credible.
    boolean grown = true;
    while (grown) {
      double limit = longestWait(batch, from, to);
      boolean earlier = from > 0 && batch.between(from - 1, from) <= limit;
      boolean later = to + 1 < batch.size() && batch.between(to, to + 1) <= limit;
      from -= earlier ? 1 : 0;
      to += later ? 1 : 0;
      grown = earlier || later;
    }
    if (to - from + 1 == batch.size() || batch.slice(from, to + 1).instants() < ENOUGH_INSTANTS) {
      return;
    }
    for (int i = 0; i < batch.size(); i++) {
      int row = batch.order[i];
      // An end may well be sent long after the last sample.
      if (i < from || (i > to && !rows.sample(row).isBareEnd())) {
        reject(row, farFromBatch(rows.time(row), rows.time(batch.order[from])));
      }
    }
  }

  private static double longestWait(OrderedRows batch, int from, int to) {
    double span = batch.between(from, to);
    double unit = batch.calendarUnit();
    return Double.isNaN(unit) ? FAR_STEPS * span : Math.max(2 * span, HALF_A_DAY / unit);
  }

  /** The first position, going one way from an end, that is past its first few instants. */
  private static int pastFew(OrderedRows batch, int end, int direction) {
    int at = end;
    for (int passed = 0; passed < FEW && at + direction >= 0 && at + direction < batch.size(); ) {
      passed += batch.between(at, at + direction) != 0 ? 1 : 0;
      at += direction;
    }
    return at;
  }

  private void reject(int row, String detail) {
    strays.set(row);
    rejections.accept(Rejection.of(rows.sample(row), Reasons.IMPOSSIBLE_TIME, detail));
  }
}
