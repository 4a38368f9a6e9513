package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.options.TimeParser.Notation;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.ShortClock;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Refuses, or warns of, times that can be read but may not mean what they seem to. */
final class ClockChecks {
  /** As seconds since 1970, this is past the year 5000. */
  private static final double EPOCH_MILLIS = 1e11;

  private static final double EPOCH_SECONDS = 1e9;
  private static final double HOUR = 3600;

  private static final double SERIAL_1995 = 34_700;
  private static final double SERIAL_2064 = 60_000;

  private final FileSurvey file;
  private final TimeSurvey times;
  private final ReadOptions options;
  private final Notes notes;

  ClockChecks(FileSurvey file, ReadOptions options, Notes notes) {
    this.file = file;
    this.times = file.times;
    this.options = options;
    this.notes = notes;
  }

  /** What times such as 12:30 count; throws if nothing tells, and they may be durations. */
  @Nullable ShortClock shortClock() {
    if (options.shortClock() != null
        || times.kind() != Notation.CLOCK
        || !times.shortClocks.seen()) {
      return options.shortClock();
    }
    String said = file.timeUnitText.toLowerCase(Locale.ROOT).replace(" ", "");
    if (said.matches(".*(h|hrs?|hours?):m.*")) {
      return ShortClock.HOURS_MINUTES;
    }
    Layout layout = file.layout;
    // Artisan's two clocks count from the start of logging and from the charge.
    boolean artisan = layout != null && layout.names.containsAll(List.of("Time1", "Time2"));
    boolean early = times.earliestShortClock < HOUR;
    // Players and stopwatches go from 59:59 to 1:00:00.
    boolean growsHours =
        early && times.earliestLongClock >= HOUR && times.earliestLongClock < 2 * HOUR;
    if (said.matches(".*(m|mins?|minutes?):s.*")
        || times.minutesFirst > 0
        || artisan
        || growsHours) {
      return ShortClock.MINUTES_SECONDS;
    }
    double asHours = times.latestShortClock - times.earliestShortClock;
    if (isTypical(asHours)) {
      return ShortClock.HOURS_MINUTES;
    }
    if (times.shortClocks.count == times.clocks.count && (early || times.clocksPastDay > 0)) {
      if (isTypical(asHours / 60)) {
        return ShortClock.MINUTES_SECONDS;
      }
      throw new InputException(
          file.name
              + ": times such as "
              + times.shortClocks
              + " may be hours:minutes or minutes:seconds; give --clock h:mm or --clock m:ss");
    }
    return ShortClock.HOURS_MINUTES;
  }

  private boolean isTypical(double seconds) {
    return seconds > options.typicalSeconds() / 2 && seconds < 2 * options.typicalSeconds();
  }

  void run(DateOrder order) {
    if (file.lacksTimeColumn()) {
      checkRowOrder(Objects.requireNonNull(file.layout));
      return;
    }
    Layout layout = file.layout;
    if (layout != null
        && options.timeColumn() == null
        && Role.TIME.rank(layout.names.get(layout.time)) < 0) {
      notes.note(
          "time column",
          file.name,
          "took the time from "
              + Texts.quote(layout.names.get(layout.time))
              + "; see --time-column");
    }
    if (times.kind() == Notation.CLOCK) {
      checkTimesOfDay();
    } else if (times.kind() == Notation.NUMBER && options.timeUnitSeconds().isEmpty()) {
      checkUnit();
    }
    if (layout != null && layout.date != Layout.NONE && file.batches.dayWraps.seen()) {
      throw layout.error(
          "the time passes midnight with "
              + file.batches.dayWraps
              + ", but the date stays; name a column with the date of each row, as in --time-column Date,Time");
    }
    if (times.kind() == Notation.DATE && !file.continuous) {
      file.batches
          .longPause(new TimeParser(Notation.DATE, order, '.', options))
          .ifPresent(pause -> notes.note("pause", file.name, pause));
    }
    if (times.local.seen() && options.zone() == null) {
      file.batches.refuseClockChange(new TimeParser(Notation.DATE, order, '.', options));
      notes.warn(
          "zone",
          file.name,
          "timestamps such as "
              + times.local
              + " have no zone and are read as UTC;"
              + " give --zone if they are local");
    }
    if (file.isWide() && 2 * file.batches.ties > file.rows) {
      checkTies();
    }
  }

  private void checkRowOrder(Layout layout) {
    if (layout.isPerTag()) {
      throw layout.error("one row per tag needs a time; name its column with --time-column");
    }
    List<String> candidates =
        layout.names.stream()
            .filter(name -> Role.key(name).matches(".*(time|date|hour|min|sec|age).*"))
            .toList();
    notes.warn(
        "row order",
        file.name,
        "no time column, so row order is the clock, one unit a row; name a column with --time-column"
            + (candidates.isEmpty() ? "" : " (perhaps " + Texts.list(candidates) + ")"));
  }

  private void checkTimesOfDay() {
    if (times.minutesFirst > 0 && file.batches.hourWraps.seen()) {
      throw new InputException(
          file.name
              + ": the time starts again after an hour, with "
              + file.batches.hourWraps
              + "; a spreadsheet has dropped the hours, so format the column to show them");
    }
    boolean minutes = shortClock() == ShortClock.MINUTES_SECONDS || times.minutesFirst > 0;
    String batch = times.clocksPastDay == 0 && !minutes ? file.batches.batchOverMidnight() : null;
    if (batch != null) {
      throw new InputException(
          file.name
              + ": batch "
              + Texts.quote(batch)
              + " passes midnight, and times such as "
              + times.clocks
              + " have no date; name a date column too, as in --time-column Date,Time");
    }
    notes.note(
        "clock",
        file.name,
        "times such as "
            + times.clocks
            + " have no date, and are read as "
            + (minutes ? "minutes:seconds" : "hours:minutes[:seconds]"));
  }

  private void checkUnit() {
    String unit = Role.key(file.timeUnitText.replaceAll("[\\[\\]()]", "")).toLowerCase(Locale.ROOT);
    String likely = null;
    if (unit.matches("s|secs?|seconds?")) {
      likely = "s";
    } else if (unit.matches("[num]s|min|mins|minutes?|h|hrs?|hours?|d|days?")) {
      likely = unit.matches("[num]s") ? unit : unit.startsWith("m") ? "min" : unit.substring(0, 1);
    } else if (times.smallest > EPOCH_MILLIS) {
      likely =
          times.smallest > EPOCH_MILLIS * 1e6
              ? "ns"
              : times.smallest > EPOCH_MILLIS * 1e3 ? "us" : "ms";
    } else if (times.smallest > EPOCH_SECONDS) {
      likely = "s";
    } else if (times.smallest > SERIAL_1995
        && times.largest < SERIAL_2064
        && (times.numbers.points.seen() || times.numbers.commas.seen())) {
      warnOfUnit("d");
    }
    if (likely != null && options.clockUse() != ClockUse.AS_WRITTEN) {
      file.timeUnit = likely;
    } else if (likely != null && !likely.equals("s")) {
      warnOfUnit(likely);
    }
  }

  private void warnOfUnit(String likely) {
    notes.warn(
        "unit",
        file.name,
        "the times do not look like seconds; you may need --time-unit " + likely);
  }

  private void checkTies() {
    if (times.kind() == Notation.DATE && times.datesWithClock == 0) {
      throw new InputException(
          file.name
              + ": times such as "
              + times.dates
              + " are whole days, each shared by many rows;"
              + " name the time with --time-column, or give --time-column none for row order");
    }
    notes.warn(
        "ties",
        file.name,
        "most rows have the same time as the row before. If each row is one tag, give --tag-column"
            + " and --value-column; if the export dropped the seconds, export it again");
  }
}
