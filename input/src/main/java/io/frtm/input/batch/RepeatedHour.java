package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Reasons;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * When clocks go back, an hour of local times occurs twice. The readers put all of them in the
 * first pass; this moves those that the file's own order shows to be in the second, and rejects the
 * rest.
 */
final class RepeatedHour {
  private static final int UNKNOWN = -1;

  /** A row, with its time in nanoseconds from the beginning of the repeated hour. */
  private record LocalRow(int row, long line, long nanos) {}

  private final BatchRules rules;
  private final StoredRows rows;
  private final ZoneId zone;
  private final BitSet rejected = new BitSet();

  RepeatedHour(BatchRules rules, StoredRows rows, ZoneId zone) {
    this.rules = rules;
    this.rows = rows;
    this.zone = zone;
  }

  /** Takes rows in time order, and returns those that are kept. */
  int[] resolve(int[] order, Consumer<Rejection> rejections) {
    Instant first = rows.time(order[0]).instant();
    Instant last = rows.time(order[order.length - 1]).instant();
    ZoneOffsetTransition change = zone.getRules().nextTransition(first);
    while (change != null && !change.getInstant().minus(change.getDuration().abs()).isAfter(last)) {
      if (change.isOverlap()) {
        resolve(order, change);
      }
      change = zone.getRules().nextTransition(change.getInstant());
    }
    String detail =
        "the local time occurs twice in "
            + zone
            + ", and the order of the rows does not tell which"
            + " is meant; export times in UTC or with their offset";
    rejected.stream()
        .forEach(
            row ->
                rejections.accept(Rejection.of(rows.sample(row), Reasons.AMBIGUOUS_TIME, detail)));
    return Arrays.stream(order).filter(row -> !rejected.get(row)).toArray();
  }

  private void resolve(int[] order, ZoneOffsetTransition change) {
    long length = change.getDuration().abs().toNanos();
    long begin = SampleTime.ofInstant(change.getInstant()).bits() - length;
    boolean before = rows.time(order[0]).bits() < begin;
    boolean after = rows.time(order[order.length - 1]).bits() >= begin + length;
    Map<Long, List<LocalRow>> nearby = new HashMap<>();
    for (int row : order) {
      long nanos = rows.time(row).bits() - begin;
      if (nanos >= -2 * length && nanos < 4 * length) {
        StoredRows.RowPlace place = rows.place(row);
        if (rules.file(place.file()).localTimes()) {
          nearby
              .computeIfAbsent(place.series(), series -> new ArrayList<>())
              .add(new LocalRow(row, place.line(), nanos));
        }
      }
    }
    for (List<LocalRow> series : nearby.values()) {
      series.sort(Comparator.comparingLong(LocalRow::line));
      if (2 * stepsBack(series) >= series.size()) {
        Collections.reverse(series);
      }
      List<LocalRow> twice =
          series.stream().filter(entry -> entry.nanos() >= 0 && entry.nanos() < length).toList();
      int second = stepsBack(series) > 1 ? UNKNOWN : secondPass(twice, before, after);
      for (int i = Math.max(second, 0); i < twice.size(); i++) {
        LocalRow entry = twice.get(i);
        if (second == UNKNOWN) {
          rejected.set(entry.row());
        } else {
          rows.setTime(
              entry.row(),
              new SampleTime(SampleTime.Kind.TIMESTAMP, begin + length + entry.nanos()));
        }
      }
    }
  }

  /** Where the second pass begins among a series' rows of the repeated hour. */
  private static int secondPass(List<LocalRow> twice, boolean before, boolean after) {
    int ties = 0;
    for (int i = 1; i < twice.size(); i++) {
      if (twice.get(i).nanos() < twice.get(i - 1).nanos()) {
        return i;
      }
      ties += twice.get(i).nanos() == twice.get(i - 1).nanos() ? 1 : 0;
    }
    if (twice.size() == 2 && ties == 1) {
      // Hourly samples.
      return 1;
    }
    // Many ties are the two passes, interleaved by sorting on local time.
    if ((before && after) || 4 * ties > twice.size()) {
      return UNKNOWN;
    }
    return after ? 0 : twice.size();
  }

  private static int stepsBack(List<LocalRow> series) {
    int count = 0;
    for (int i = 1; i < series.size(); i++) {
      count += series.get(i).nanos() < series.get(i - 1).nanos() ? 1 : 0;
    }
    return count;
  }
}
