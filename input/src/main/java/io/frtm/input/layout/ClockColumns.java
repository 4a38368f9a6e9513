package io.frtm.input.layout;

import static io.frtm.input.layout.Layout.NONE;

import io.frtm.core.data.Texts;
import io.frtm.input.layout.Preview.Filling;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.TimeText;
import io.frtm.input.text.VariableNames;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LongSummaryStatistics;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the column that is a table's clock, and the column of dates that goes with it. */
final class ClockColumns {
  private static final String OPTION = "--time-column";
  private static final long DAY_NANOS = TimeText.SECONDS_PER_DAY * TimeText.NANOS_PER_SECOND;

  /** Two columns that keep this close in step are one clock. */
  private static final long IN_STEP_NANOS = 2 * TimeText.NANOS_PER_SECOND;

  private static final Pattern ELAPSED =
      Pattern.compile(
          ".*(elapsed|duration|dauer|laufzeit|since|relative).*|(batch)?age|eft"
              + "|(batch|run|process|rel|culture|fermentation|test|total)time.*");

  final int time;
  final int date;
  private final ColumnNames names;
  private final Preview preview;
  private final ReadOptions options;
  private final int batch;

  ClockColumns(ColumnNames names, Preview preview, int batch, ReadOptions options) {
    this.names = names;
    this.preview = preview;
    this.batch = batch;
    this.options = options;
    String given = options.timeColumn();
    String undated = Role.NO_COLUMN + ",";
    if (given == null) {
      time = guess();
      date = dateBeside(time);
    } else if (given.equals(Role.NO_COLUMN) && !names.all().contains(given)) {
      time = NONE;
      date = NONE;
    } else if (given.startsWith(undated)) {
      time = names.given(given.substring(undated.length()), OPTION);
      date = NONE;
    } else {
      int[] columns = names.allGiven(given, OPTION);
      if (columns.length > 2) {
        throw names.error(OPTION + " takes one column, or a date and a time column");
      }
      time = columns[columns.length - 1];
      date = columns.length > 1 ? columns[0] : dateBeside(time);
    }
  }

  private int guess() {
    int named = Role.TIME.find(names.all());
    int[] clocks = holding(Filling.CLOCK);
    int[] stamps = ticking(holding(Filling.TIMESTAMP), named, clocks);
    boolean numbered = preview.holds(named, Filling.NUMBER);
    boolean wantsTimestamps =
        options.clockUse() == ClockUse.TIMESTAMPS && options.timeUnitSeconds().isEmpty();
    boolean partial = preview.holds(named, Filling.CLOCK) || preview.holds(named, Filling.DAY);
    // A full timestamp says more than a date or a time of day.
    if (stamps.length > 0 && (named == NONE || partial || (numbered && wantsTimestamps))) {
      return surest(stamps);
    }
    if (named != NONE) {
      return named;
    }
    int[] timesOfDay = Arrays.stream(clocks).filter(clock -> dateBeside(clock) != NONE).toArray();
    int[] found = timesOfDay.length > 0 ? timesOfDay : clocks;
    found = found.length > 0 ? found : holding(Filling.TIMESTAMP);
    if (found.length > 0) {
      return surest(found);
    }
    int elapsed = elapsedNumbers();
    int[] days = holding(Filling.DAY);
    return elapsed != NONE || days.length == 0 ? elapsed : surest(days);
  }

  /** Those that change with the rows, as a batch's start or the time of the export do not. */
  private int[] ticking(int[] stamps, int named, int[] clocks) {
    long most =
        IntStream.concat(Arrays.stream(stamps), Arrays.stream(clocks))
            .mapToLong(preview::changes)
            .reduce(preview.changes(named), Math::max);
    return Arrays.stream(stamps).filter(column -> 2 * preview.changes(column) >= most).toArray();
  }

  private int surest(int[] columns) {
    Comparator<Integer> bySureness =
        Comparator.<Integer, Boolean>comparing(column -> Role.TIME.rank(names.get(column)) < 0)
            .thenComparing(column -> !hasZone(column));
    int best = Arrays.stream(columns).boxed().min(bySureness).orElseThrow();
    if (Role.TIME.rank(names.get(best)) < 0
        && !Arrays.stream(columns).allMatch(other -> other == best || areInStep(best, other))) {
      throw names.error(
          Texts.list(Arrays.stream(columns).mapToObj(names::get).toList())
              + " all hold times; pick one with "
              + OPTION);
    }
    return best;
  }

  private boolean hasZone(int column) {
    TimeText fields = new TimeText();
    return preview.cells(column).anyMatch(cell -> reads(fields, cell) && fields.hasOffset());
  }

  private boolean areInStep(int one, int other) {
    TimeText first = new TimeText();
    TimeText second = new TimeText();
    LongSummaryStatistics drifts = new LongSummaryStatistics();
    long firstLead = 0;
    for (TableRow row : preview.rows) {
      if (reads(first, row.cell(one)) && reads(second, row.cell(other)) && first.hasClock()) {
        long lead = first.nanoOfDay() - second.nanoOfDay();
        firstLead = drifts.getCount() == 0 ? lead : firstLead;
        drifts.accept(Math.floorMod(lead - firstLead + DAY_NANOS / 2, DAY_NANOS));
      }
    }
    return drifts.getCount() > 1 && drifts.getMax() - drifts.getMin() <= IN_STEP_NANOS;
  }

  private static boolean reads(TimeText fields, String cell) {
    return fields.read(cell) != TimeText.Form.NONE;
  }

  /** A column such as Age [h], unless it is asked for as a variable. */
  private int elapsedNumbers() {
    int[] wanted = VariableNames.positionsDespiteUnits(options.variables(), names.all());
    return IntStream.range(0, names.all().size())
        .filter(column -> names.get(column).equals("t") || isElapsedTime(column))
        .filter(column -> Arrays.stream(wanted).noneMatch(variable -> variable == column))
        .findFirst()
        .orElse(NONE);
  }

  private boolean isElapsedTime(int column) {
    boolean named =
        ELAPSED.matcher(names.key(column)).matches()
            || names.get(column).matches("t ?[\\[(](s|min|h|d)[\\])]");
    return named
        && column != batch
        && preview.holds(column, Filling.NUMBER)
        && 2 * preview.changes(column) > preview.rows.size();
  }

  /** A time since the start does not go with a date, which changes at midnight. */
  private int dateBeside(int clock) {
    if (!preview.holds(clock, Filling.CLOCK) || ELAPSED.matcher(names.key(clock)).matches()) {
      return NONE;
    }
    int named = Role.DATE.find(names.all());
    return named != clock ? named : NONE;
  }

  private int[] holding(Filling filling) {
    return preview.holding(filling).filter(column -> column != batch).toArray();
  }
}
