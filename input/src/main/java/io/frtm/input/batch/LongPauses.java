package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Reasons;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Cuts the rows of one id at pauses that no batch makes. A part is another batch with the same id,
 * or else the work of a clock that was wrong.
 */
final class LongPauses {
  private static final double DAY = 86_400;

  /** Longer than a holiday weekend. */
  private static final double REUSE_PAUSE = 7 * DAY;

  /** No batch pauses this long, however slowly it runs. */
  private static final double IMPOSSIBLE_PAUSE = 180 * DAY;

  /** A clock that is reset falls back to 1970 or 1980, and NTP's runs over in 2036. */
  private static final Instant RESET_BEFORE = Instant.parse("1981-01-01T00:00:00Z");

  private static final Instant OVERFLOW_FROM = Instant.parse("2036-01-01T00:00:00Z");

  private final StoredRows rows;

  LongPauses(StoredRows rows) {
    this.rows = rows;
  }

  /** The batches among the rows, the earliest first. */
  List<OrderedRows> cut(OrderedRows all, Consumer<Rejection> rejections) {
    double unit = all.calendarUnit();
    if (!(all.span() * unit > REUSE_PAUSE)) {
      return List.of(all);
    }
    List<OrderedRows> parts = parts(all, unit);
    OrderedRows main =
        parts.stream()
            .reduce(
                (best, part) ->
                    Comparator.comparing(this::isPlausible)
                                .thenComparing(OrderedRows::size)
                                .compare(part, best)
                            >= 0
                        ? part
                        : best)
            .orElseThrow();
    List<OrderedRows> batches = new ArrayList<>();
    for (OrderedRows part : parts) {
      if (part == main || !isMisdated(part, main, unit)) {
        batches.add(part);
        continue;
      }
      for (int row : part.order) {
        rejections.accept(
            Rejection.of(
                rows.sample(row),
                Reasons.IMPOSSIBLE_TIME,
                StrayTimes.farFromBatch(rows.time(row), rows.time(main.order[0]))));
      }
    }
    return batches;
  }

  private static List<OrderedRows> parts(OrderedRows all, double unit) {
    double least =
        Math.min(
            IMPOSSIBLE_PAUSE / unit,
            Math.max(REUSE_PAUSE / unit, StrayTimes.FAR_STEPS * all.usualStep()));
    List<Integer> pauses = new ArrayList<>();
    for (int i = 1; i < all.size(); i++) {
      if (all.between(i - 1, i) > least) {
        pauses.add(i);
      }
    }
    pauses.add(all.size());
    List<OrderedRows> parts = new ArrayList<>();
    int from = 0;
    for (int i = 0; i + 1 < pauses.size(); i++) {
      int at = pauses.get(i);
      double beside = Math.max(all.between(from, at - 1), all.between(at, pauses.get(i + 1) - 1));
      if (all.between(at - 1, at) > Math.min(beside, IMPOSSIBLE_PAUSE / unit)) {
        parts.add(all.slice(from, at));
        from = at;
      }
    }
    parts.add(all.slice(from, all.size()));
    return parts;
  }

  private boolean isMisdated(OrderedRows part, OrderedRows main, double unit) {
    if (part.instants() <= StrayTimes.FEW || (isPlausible(main) && !isPlausible(part))) {
      return true;
    }
    double distance = Math.abs(rows.time(part.order[0]).since(rows.time(main.order[0]), 1));
    return 4L * part.size() < main.size()
        && (distance * unit > IMPOSSIBLE_PAUSE || liesWithin(part, main));
  }

  /** Whether the part was written while the main one was under way. */
  private boolean liesWithin(OrderedRows part, OrderedRows main) {
    StoredRows.RowPlace place = rows.place(part.order[0]);
    StoredRows.RowPlace first = rows.place(main.order[0]);
    StoredRows.RowPlace last = rows.place(main.order[main.size() - 1]);
    return place.file() == first.file()
        && place.file() == last.file()
        && (place.line() < first.line()) != (place.line() < last.line());
  }

  private boolean isPlausible(OrderedRows part) {
    SampleTime start = rows.time(part.order[0]);
    return !start.isTimestamp()
        || (!start.instant().isBefore(RESET_BEFORE) && start.instant().isBefore(OVERFLOW_FROM));
  }
}
