package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.options.TimeParser;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Follows each batch's times down one file, to notice a clock that cannot be trusted. */
final class BatchSurvey {
  /** Batches beyond this many are read as usual but not followed, which bounds memory. */
  private static final int MAX_FOLLOWED = 100_000;

  private static final int MAX_JUMPS = 2_000;
  private static final int HOUR = 3600;
  private static final int DAY = 24 * HOUR;
  private static final int WEEK = 7 * DAY;

  /** One zone for each of the common sets of daylight-saving rules. */
  private static final List<String> ZONES =
      List.of(
          "Europe/Berlin",
          "Europe/London",
          "Europe/Helsinki",
          "America/New_York",
          "Australia/Sydney",
          "Pacific/Auckland");

  private record Jump(String batchId, String from, String to, long line) {}

  private static final class Trail {
    int rows;
    double first = Double.NaN;
    double last = Double.NaN;
    double lastStep;
    String lastText = "";
    int hoursSeen;
  }

  /** Rows at the same time as the row before them in their batch. */
  long ties;

  /** Rows that go back to their batch's first time. */
  final Sighting restarts = new Sighting();

  /** Rows where the date changes and a time that began at 0:00 goes on. */
  final Sighting dateLeaps = new Sighting();

  /** Rows where the time passes midnight and the date, if there is one, stays. */
  final Sighting dayWraps = new Sighting();

  /** Rows where the time goes from the end of an hour to its start. */
  final Sighting hourWraps = new Sighting();

  private final List<Jump> pauses = new ArrayList<>();
  private final String file;
  private final Map<String, Trail> trails = new HashMap<>();
  private final List<Jump> jumps = new ArrayList<>();
  private long steps;
  private long turns;
  private long stepsBack;

  private final boolean limited;

  /** Continuous tags are followed like batches, but have no limit on their rows. */
  BatchSurvey(String file, boolean limited) {
    this.limited = limited;
    this.file = file;
  }

  void add(String batchId, double time, String text, boolean local, long line) {
    Trail trail = trails.get(batchId);
    if (trail == null) {
      if (trails.size() == MAX_FOLLOWED) {
        return;
      }
      trail = new Trail();
      trail.first = time;
      trails.put(batchId, trail);
    }
    if (++trail.rows > Limits.ROWS_PER_BATCH && limited) {
      throw Limits.tooManyRows(file + ", line " + line, batchId);
    }
    int hour = (int) ((long) time / HOUR % 24);
    trail.hoursSeen |= 1 << Math.max(hour, 0);
    double step = time - trail.last;
    if (step == 0) {
      ties++;
    } else if (!Double.isNaN(step)) {
      boolean turn = step * trail.lastStep < 0;
      steps++;
      stepsBack += step < 0 ? 1 : 0;
      turns += turn ? 1 : 0;
      boolean mayBeRepeatedHour = local && step >= -HOUR;
      if (turn && step < 0 && time <= trail.first && !mayBeRepeatedHour) {
        restarts.add(text, line);
      }
      if (local
          && hour <= 4
          && jumps.size() < MAX_JUMPS
          && mayBeClockChange(step, trail.lastStep)) {
        jumps.add(new Jump(batchId, trail.lastText, text, line));
      }
      if (Math.abs(step) > HOUR / 2.0) {
        addLeap(trail, time, new Jump(batchId, trail.lastText, text, line));
      }
      trail.lastStep = step;
    }
    trail.last = time;
    trail.lastText = text;
  }

  private void addLeap(Trail trail, double time, Jump leap) {
    double step = time - trail.last;
    double clockStep = time % DAY - trail.last % DAY;
    if (Math.abs(step) > WEEK && pauses.size() < MAX_JUMPS) {
      pauses.add(leap);
    }
    if (trail.lastStep <= 0 || trail.lastStep > HOUR) {
      return;
    }
    double near = 3 * trail.lastStep;
    if (trail.first % DAY <= near && clockStep > 0 && clockStep <= near && step != clockStep) {
      dateLeaps.add(leap.to(), leap.line());
    } else if (step < 0 && step + DAY > 0 && step + DAY <= near && clockStep == step) {
      dayWraps.add(leap.to(), leap.line());
    } else if (step < 0 && step + HOUR > 0 && step + HOUR <= near) {
      hourWraps.add(leap.to(), leap.line());
    }
  }

  /** Says where a batch's dates first jump by more than a week, if they do. */
  Optional<String> longPause(TimeParser parser) {
    for (Jump pause : pauses) {
      SampleTime from = parser.parse(pause.from());
      SampleTime to = parser.parse(pause.to());
      if (from != null && to != null && Math.abs(to.secondsSince(from, 1)) > WEEK) {
        return Optional.of(
            "batch %s goes from %s to %s on line %d; if its id was used again, the later batch is %s"
                .formatted(
                    Texts.quote(pause.batchId()),
                    Texts.quote(pause.from()),
                    Texts.quote(pause.to()),
                    pause.line(),
                    Texts.quote(pause.batchId() + "#2")));
      }
    }
    return Optional.empty();
  }

  Set<String> batchIds() {
    return trails.keySet();
  }

  /** Whether rows mostly follow one another in time, so that a step between two means something. */
  boolean isOrdered() {
    return turns <= 2 + steps / 5;
  }

  boolean isNewestFirst() {
    return 2 * stepsBack > steps;
  }

  /** A batch whose times of day lie on both sides of midnight, if there is one. */
  @Nullable String batchOverMidnight() {
    int firstHours = 0b11;
    int lastHours = 0b11 << 22;
    for (Map.Entry<String, Trail> entry : trails.entrySet()) {
      int hours = entry.getValue().hoursSeen;
      boolean runsThrough = turns == 0 && Integer.bitCount(hours) > 20;
      if ((hours & firstHours) != 0 && (hours & lastHours) != 0 && !runsThrough) {
        return entry.getKey();
      }
    }
    return null;
  }

  /** Throws if local times, read as UTC, jump by an hour just when clocks change somewhere. */
  void refuseClockChange(TimeParser asUtc) {
    for (Jump jump : isOrdered() ? jumps : List.<Jump>of()) {
      SampleTime from = asUtc.parse(jump.from());
      SampleTime to = asUtc.parse(jump.to());
      if (from != null && to != null && spansChange(from.instant(), to.instant())) {
        throw new InputException(
            file
                + ", line "
                + jump.line()
                + ": the time goes from "
                + Texts.quote(jump.from())
                + " to "
                + Texts.quote(jump.to())
                + ", as at a daylight-saving clock change;"
                + " give the plant's zone, such as --zone Europe/Berlin, or --zone UTC");
      }
    }
  }

  private static boolean mayBeClockChange(double step, double lastStep) {
    double size = Math.abs(step);
    double usual = Math.abs(lastStep);
    if (usual > HOUR / 2.0) {
      return false;
    }
    return step * lastStep < 0
        ? size < HOUR && size >= HOUR - 3 * usual
        : size > HOUR && size <= HOUR + 3 * usual;
  }

  private static boolean spansChange(Instant from, Instant to) {
    LocalDateTime early = LocalDateTime.ofInstant(from.isBefore(to) ? from : to, ZoneOffset.UTC);
    LocalDateTime late = LocalDateTime.ofInstant(from.isBefore(to) ? to : from, ZoneOffset.UTC);
    for (String zone : ZONES) {
      ZoneOffsetTransition change =
          ZoneId.of(zone).getRules().nextTransition(from.minus(Duration.ofDays(1)));
      if (change == null) {
        continue;
      }
      LocalDateTime before = change.getDateTimeBefore();
      LocalDateTime after = change.getDateTimeAfter();
      if (change.isGap()
          ? early.isBefore(before) && !late.isBefore(after)
          : !early.isBefore(after) && late.isBefore(before)) {
        return true;
      }
    }
    return false;
  }
}
