package io.frtm.input.plant;

import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.BatchTable;
import io.frtm.input.layout.Role;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.plant.BatchSchedule.BatchSpan;
import io.frtm.input.survey.TimeSurvey;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a table of {@code batch_id,unit,start,end}. Any row that is unclear is an error. */
final class BatchScheduleReader {

  private static final String SUFFIX = "(time|date|datetime|timestamp|at)?(utc)?";
  private static final Pattern START =
      Pattern.compile("(batch|capsule)?(start|started|begin|from)" + SUFFIX);
  private static final Pattern END =
      Pattern.compile("(batch|capsule)?(end|ended|stop|finish|finished|to)" + SUFFIX);

  /** PI gives a running event frame an end in the year 9999. */
  private static final Pattern END_OF_TIME =
      Pattern.compile("9999-12-3.*|\\d\\d[-./]\\w{2,3}[-./]9999.*");

  private final BatchTable table;
  private final PlantFile plant;
  private final ReadOptions options;
  private final boolean timestamps;
  private final MissingMarkers missing;

  private final int unit;
  private final int start;
  private final int end;
  private final int recipe;

  private BatchScheduleReader(
      BatchTable table, PlantFile plant, ReadOptions options, boolean timestamps) {
    this.table = table;
    this.plant = plant;
    this.options = options;
    this.timestamps = timestamps;
    missing = new MissingMarkers(options.missing());
    List<String> names = table.names;
    unit = Role.UNIT.find(names);
    recipe = Role.RECIPE.find(names);
    start = find(START, names);
    end = find(END, names);
    if (table.batch < 0 || start < 0 || end < 0 || (unit < 0 && plant.units().size() > 1)) {
      throw table.error(
          table.header,
          "a table of batches needs the columns batch_id, unit, start and end, not "
              + Texts.list(names));
    }
  }

  /**
   * {@code timestamps} says whether the tags' times are timestamps, as the table's must then be.
   */
  static BatchSchedule read(
      InputFile file,
      PlantFile plant,
      ReadOptions options,
      boolean timestamps,
      Consumer<String> notes) {
    // These two describe the tag files, which come from another program.
    ReadOptions own = options.withSheet(null).withDelimiter(null);
    BatchTable table = new BatchTable(file, own, "batch_id,unit,start,end");
    BatchScheduleReader reader = new BatchScheduleReader(table, plant, own, timestamps);
    return new BatchSchedule(reader.reconciled(reader.spans(notes), notes));
  }

  private static int find(Pattern pattern, List<String> names) {
    return IntStream.range(0, names.size())
        .filter(column -> pattern.matcher(Role.key(names.get(column))).matches())
        .findFirst()
        .orElse(-1);
  }

  private List<BatchSpan> spans(Consumer<String> notes) {
    TimeSurvey survey = new TimeSurvey(options);
    for (TableRow row : table.rows) {
      survey.add(row.cell(start), row.line());
      survey.add(isOpen(row) ? "" : row.cell(end), row.line());
    }
    char mark =
        options.decimalMark() != null
            ? options.decimalMark()
            : survey.decimalMark(table.file, table.delimiter);
    TimeParser times =
        new TimeParser(
            survey.kind(), survey.order(table.file, options.dateOrder(), Set.of()), mark, options);
    List<BatchSpan> spans = new ArrayList<>();
    Set<String> strangers = new TreeSet<>();
    for (TableRow row : table.rows) {
      String own = unitOf(row);
      if (own == null) {
        strangers.add(row.cell(unit));
      } else {
        spans.add(span(row, own, times));
      }
    }
    if (spans.isEmpty()) {
      throw new InputException(
          table.file
              + ": no batch is on one of the plant file's units, "
              + Texts.list(plant.units()));
    }
    if (!strangers.isEmpty()) {
      notes.accept(
          "warning: %s: left out the batches of %s, which the plant file does not list"
              .formatted(table.file, Texts.list(strangers)));
    }
    return spans;
  }

  private @Nullable String unitOf(TableRow row) {
    String name = unit < 0 ? plant.units().get(0) : row.cell(unit);
    if (name.isEmpty()) {
      throw table.error(row, "the unit is missing");
    }
    return plant.units().contains(name)
        ? name
        : plant.units().stream().filter(name::equalsIgnoreCase).findFirst().orElse(null);
  }

  private boolean isOpen(TableRow row) {
    return missing.matches(row.cell(end)) || END_OF_TIME.matcher(row.cell(end)).matches();
  }

  private BatchSpan span(TableRow row, String own, TimeParser times) {
    String id = table.plainId(row);
    Problem problem = Problem.withLength("recipe", row.cell(recipe));
    if (problem != null) {
      throw table.error(row, problem.detail());
    }
    SampleTime from = time(row, start, times);
    SampleTime to = isOpen(row) ? null : time(row, end, times);
    if (to != null && UnitReading.compare(from, to) > 0) {
      throw table.error(row, "the batch ends before it starts");
    }
    String product = row.cell(recipe).isEmpty() ? null : row.cell(recipe);
    return new BatchSpan(id, own, from, to, product, row.line());
  }

  private SampleTime time(TableRow row, int column, TimeParser times) {
    SampleTime time = times.parse(row.cell(column));
    if (time == null) {
      throw table.error(row, table.header.cell(column) + ": " + times.problem().detail());
    }
    if (time.isTimestamp() == timestamps) {
      return time;
    }
    if (!timestamps && options.timeUnitSeconds().isPresent()) {
      // The tags have epoch values. Rounding the ratio keeps whole ones exact.
      long nanos = Math.round(options.timeUnitSeconds().getAsDouble() * 1e9);
      return time.bits() % nanos == 0
          ? SampleTime.ofWhole(time.bits() / nanos)
          : SampleTime.ofNumber((double) time.bits() / (double) nanos);
    }
    throw table.error(
        row,
        timestamps
            ? "the time is a number, but the tags have timestamps"
            : "the time is a timestamp, but the tags have numbers; if those count from 1970, give"
                + " --time-unit");
  }

  /**
   * A later row corrects an earlier one of its batch, and a batch with no end stops at the next.
   */
  private List<BatchSpan> reconciled(List<BatchSpan> rows, Consumer<String> notes) {
    rows.sort(
        Comparator.comparing(BatchSpan::start, UnitReading::compare)
            .thenComparingLong(BatchSpan::line));
    List<BatchSpan> spans = new ArrayList<>();
    Map<String, Integer> latest = new HashMap<>();
    List<String> corrected = new ArrayList<>();
    List<String> overlapping = new ArrayList<>();
    for (BatchSpan span : rows) {
      Integer place = latest.get(span.unit());
      BatchSpan before = place == null ? null : spans.get(place);
      if (place != null && before != null && !before.isOverAt(span.start())) {
        if (before.id().equals(span.id())) {
          spans.set(place, span.line() > before.line() ? span : before);
          corrected.add(span.id());
          continue;
        }
        if (before.end() == null) {
          spans.set(
              place,
              new BatchSpan(
                  before.id(),
                  before.unit(),
                  before.start(),
                  span.start(),
                  before.recipe(),
                  before.line()));
          notes.accept(
              "warning: %s, line %d: batch %s has no end, so it ends where the next begins"
                  .formatted(table.file, before.line(), Texts.quote(before.id())));
        } else {
          overlapping.add(before.id() + " and " + span.id());
        }
      }
      latest.put(span.unit(), spans.size());
      spans.add(span);
    }
    if (!corrected.isEmpty()) {
      notes.accept(
          "note: %s: took the last of several rows for %s"
              .formatted(table.file, Texts.list(corrected)));
    }
    if (!overlapping.isEmpty()) {
      notes.accept(
          "warning: %s: these batches overlap on their unit, and share samples: %s"
              .formatted(table.file, Texts.list(overlapping)));
    }
    return List.copyOf(spans);
  }
}
