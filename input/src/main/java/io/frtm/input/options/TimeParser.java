package io.frtm.input.options;

import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.ShortClock;
import io.frtm.input.text.TimeText;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the text of a time into a {@link SampleTime}. An instance is reused and not shared. */
public final class TimeParser {
  /** The kinds of time, of which a table has one. */
  public enum Notation {
    NUMBER("a number"),
    DATE("a timestamp"),
    CLOCK("a time of day"),
    ANY("a number or a timestamp");

    final String description;

    Notation(String description) {
      this.description = description;
    }
  }

  /** Nanoseconds since 1970 fit a long for this many seconds either way. */
  private static final long MAX_EPOCH_SECOND = 9_200_000_000L;

  private final TimeText fields = new TimeText();
  private final Notation kind;
  private final @Nullable DateOrder order;
  private final char decimalMark;
  private final ZoneId zone;
  private final ZoneRules rules;
  private final boolean digitsMayBeDate;
  private final boolean minutesFirst;
  private Problem problem = new Problem(Reasons.BAD_TIME, "the time is missing");

  private long repeatedAfterNanos;

  public TimeParser(
      Notation kind, @Nullable DateOrder order, char decimalMark, ReadOptions options) {
    this.kind = kind;
    this.order = order;
    this.decimalMark = decimalMark;
    zone = options.zone() == null ? ZoneOffset.UTC : options.zone();
    minutesFirst = options.shortClock() == ShortClock.MINUTES_SECONDS;
    rules = zone.getRules();
    digitsMayBeDate = options.timeUnitSeconds().isEmpty();
  }

  /**
   * The time, or null with the cause in {@link #problem}. A repeated hour is taken as the first.
   */
  public @Nullable SampleTime parse(String text) {
    repeatedAfterNanos = 0;
    if (kind != Notation.NUMBER
        && (digitsMayBeDate || kind != Notation.ANY || !NumberText.isWhole(text))) {
      TimeText.Form form = fields.read(text);
      if (form == TimeText.Form.DATE && kind != Notation.CLOCK) {
        return timestamp(text);
      }
      if (form == TimeText.Form.CLOCK && kind == Notation.CLOCK) {
        int divisor = minutesFirst && fields.isShortClock() ? 60 : 1;
        return new SampleTime(SampleTime.Kind.TIMESTAMP, fields.nanoOfDay() / divisor);
      }
    }
    SampleTime number =
        kind == Notation.NUMBER || kind == Notation.ANY ? number(text, decimalMark) : null;
    if (number == null) {
      problem = unreadable(text, kind);
    }
    return number;
  }

  /** How much later the local time last parsed occurs again; 0 unless clocks went back. */
  public long repeatedAfterNanos() {
    return repeatedAfterNanos;
  }

  public Problem problem() {
    return problem;
  }

  public static Problem unreadable(String text, Notation kind) {
    return new Problem(
        Reasons.BAD_TIME,
        text.isEmpty()
            ? "the time is missing"
            : "the time " + Texts.quote(text) + " is not " + kind.description);
  }

  static @Nullable SampleTime number(String text, char decimalMark) {
    if (NumberText.isWhole(text)) {
      return SampleTime.ofWhole(Long.parseLong(text));
    }
    double number = NumberText.parse(text, decimalMark);
    return Double.isNaN(number) ? null : SampleTime.ofNumber(number);
  }

  private @Nullable SampleTime timestamp(String text) {
    long day = fields.epochDay(order == null ? DateOrder.DMY : order);
    if (order == null && !fields.hasFixedOrder()) {
      long monthFirst = fields.epochDay(DateOrder.MDY);
      if (day != TimeText.NO_DAY && monthFirst != TimeText.NO_DAY && day != monthFirst) {
        return fail(Reasons.BAD_TIME, text, "may be day first or month first; give --date-order");
      }
      day = Math.max(day, monthFirst);
    }
    if (day == TimeText.NO_DAY) {
      return fail(Reasons.BAD_TIME, text, "is not a date of the calendar");
    }
    long second = day * TimeText.SECONDS_PER_DAY + fields.nanoOfDay() / TimeText.NANOS_PER_SECOND;
    if (Math.abs(second) > MAX_EPOCH_SECOND) {
      return fail(Reasons.IMPOSSIBLE_TIME, text, "is centuries away");
    }
    if (fields.hasOffset()) {
      second -= fields.offsetSeconds();
    } else if (!zone.equals(ZoneOffset.UTC)) {
      List<ZoneOffset> offsets =
          rules.getValidOffsets(LocalDateTime.ofEpochSecond(second, 0, ZoneOffset.UTC));
      if (offsets.isEmpty()) {
        return fail(Reasons.BAD_TIME, text, "was skipped by a clock change in " + zone);
      }
      int offset = offsets.get(0).getTotalSeconds();
      second -= offset;
      repeatedAfterNanos =
          (offset - offsets.get(offsets.size() - 1).getTotalSeconds()) * TimeText.NANOS_PER_SECOND;
    }
    return new SampleTime(
        SampleTime.Kind.TIMESTAMP,
        second * TimeText.NANOS_PER_SECOND + fields.nanoOfDay() % TimeText.NANOS_PER_SECOND);
  }

  private @Nullable SampleTime fail(String reason, String text, String cause) {
    problem = new Problem(reason, "the time " + Texts.quote(text) + " " + cause);
    return null;
  }
}
