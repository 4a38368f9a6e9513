package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.message.MessageFields;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.options.TimeParser;
import io.frtm.input.table.Lines.Line;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.QualityText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pass over a file, which gathers the evidence on how to read it and decides nothing. */
final class FileSurvey {
  final InputFile file;
  final String name;
  final ReadOptions options;
  final TimeSurvey times;
  final BatchSurvey batches;

  /** The columns without a role, or the tags, or the names in messages. */
  final Map<String, ColumnSurvey> columns = new LinkedHashMap<>();

  final Set<String> recipes = new TreeSet<>();

  /** The columns and tags that were taken for stage, unit or hold. */
  final Set<String> taken = new HashSet<>();

  /** The layout under the first header; null for JSON Lines and for an empty file. */
  @Nullable Layout layout;

  long rows;
  boolean workbook;
  char delimiter;
  String timeUnitText = "";

  /** Whether the file holds continuous tags, not batches. */
  private final boolean continuous;

  private final MissingMarkers missing;
  private final Notes notes;
  private final SeriesSurvey series;
  private final Map<String, List<SituationSurvey>> situationColumns = new LinkedHashMap<>();
  private final Map<String, List<SituationSurvey>> situationTags = new LinkedHashMap<>();
  private final Map<Integer, List<SituationSurvey>> situationPositions = new HashMap<>();
  private @Nullable Problem firstProblem;
  private long firstProblemLine;
  private long problems;

  private FileSurvey(InputFile file, ReadOptions options, Notes notes, boolean continuous) {
    this.file = file;
    this.continuous = continuous;
    this.name = file.name();
    this.options = options;
    this.notes = notes;
    times = new TimeSurvey(options);
    batches = new BatchSurvey(name, !continuous);
    series = new SeriesSurvey(name);
    missing = new MissingMarkers(options.missing());
    try (Source source = Source.open(file, options)) {
      TableRow header = source.header();
      if (source.isJsonLines()) {
        readMessages(source);
      } else if (header != null) {
        readTable(source, header);
      }
      if (source.firstWindowsLine() > 0) {
        notes.note(
            "encoding",
            name,
            "line "
                + source.firstWindowsLine()
                + " is not UTF-8 and was read as Windows-1252;"
                + " give --encoding for another code page");
      }
    }
    requireMostlyReadable();
    columns.replaceAll((columnName, column) -> column.settled());
  }

  /** Surveys the files, and returns those that have rows; throws if none has. */
  static List<FileSurvey> ofAll(
      List<InputFile> files, ReadOptions options, Notes notes, boolean continuous) {
    List<FileSurvey> surveys = new ArrayList<>();
    for (InputFile file : files) {
      FileSurvey survey = new FileSurvey(file, options, notes, continuous);
      if (survey.rows == 0) {
        notes.warn("no rows", file.name(), "no samples");
      } else {
        surveys.add(survey);
      }
    }
    if (surveys.isEmpty()) {
      throw new InputException(
          files.isEmpty() ? "no input files" : files.get(0).name() + ": the file has no samples");
    }
    return surveys;
  }

  /** Whether every row has a cell for every variable. */
  boolean isWide() {
    return layout != null && !layout.isPerTag();
  }

  boolean lacksBatchColumn() {
    return layout != null && layout.batch == Layout.NONE;
  }

  boolean lacksTimeColumn() {
    return layout != null && layout.time == Layout.NONE;
  }

  /** All that might state stage, unit or hold; columns before tags. */
  List<SituationSurvey> situations() {
    return Stream.concat(situationColumns.values().stream(), situationTags.values().stream())
        .flatMap(List::stream)
        .toList();
  }

  /** Accounts for the further columns of a table with one row per tag, once {@link #taken} is. */
  void settlePerTagColumns() {
    Layout table = layout;
    if (table == null || !table.isPerTag()) {
      return;
    }
    series.refuseMixedSeries(taken);
    List<String> unused =
        IntStream.range(0, table.names.size())
            .filter(column -> !table.hasRole(column) && column != table.quality[table.value])
            .mapToObj(table.names::get)
            .filter(column -> !taken.contains(column))
            .toList();
    String aside = unused.isEmpty() ? "" : "; columns set aside: " + Texts.list(unused);
    notes.note("per tag", name, "one row per tag" + aside);
  }

  private List<SituationSurvey> candidates(String header, boolean isTag) {
    return Role.SITUATION.stream()
        .filter(role -> role.mayBeStatedBy(header, options))
        .map(role -> new SituationSurvey(role, header, isTag))
        .toList();
  }

  private void addField(Role role, String text, MessageFields message, long line) {
    if (text.isEmpty()) {
      return;
    }
    String field =
        Objects.requireNonNullElse(role.given(options), role.name().toLowerCase(Locale.ROOT));
    String tag = message.names.size() == 1 ? message.names.get(0) : null;
    situationColumns
        .computeIfAbsent(field, first -> List.of(new SituationSurvey(role, field, false)))
        .get(0)
        .add(text, message.batchId, tag, line, missing);
  }

  private void readMessages(Source source) {
    for (Line line = source.nextLine(); line != null; line = source.nextLine()) {
      rows++;
      MessageFields message = MessageFields.read(line.tooLong() ? "" : line.text(), options);
      long at = line.number();
      if (count(line.tooLong() ? Problem.TOO_LONG : message.problem, at)) {
        continue;
      }
      double time =
          message.timeIsNumber ? times.addNumber(message.time, at) : times.add(message.time, at);
      if (Double.isNaN(time)) {
        continue;
      }
      batches.add(
          message.batchId, time, message.time, !message.timeIsNumber && times.lastIsLocal(), at);
      addRecipe(message.recipe);
      addField(Role.STAGE, message.stage, message, at);
      addField(Role.UNIT, message.unit, message, at);
      for (int i = 0; i < message.names.size(); i++) {
        String value = message.values.get(i);
        ColumnSurvey column = column(message.names.get(i));
        if (value.indexOf(',') < 0) {
          column.add(value, at, missing);
        } else {
          column.addText(value, at, missing);
        }
      }
    }
  }

  private void readTable(Source source, TableRow header) {
    SampleRows table = new SampleRows(source, options);
    Layout first = table.layout();
    layout = first;
    workbook = source.isWorkbook();
    delimiter = source.delimiter();
    String fileId = InputFiles.stem(name);
    Layout current = first;
    @Nullable ColumnSurvey[] surveys = surveys(first);
    for (TableRow row = table.next(); row != null; row = table.next()) {
      rows++;
      if (table.layout() != current) {
        current = table.layout();
        surveys = surveys(current);
      }
      if (!count(table.problem(row), row.line())) {
        add(row, current, surveys, current.batch == Layout.NONE ? fileId : row.cell(current.batch));
      }
    }
    if (first.time != Layout.NONE) {
      timeUnitText = Role.timeUnit(first.names.get(first.time));
      table.units().forEach(units -> timeUnitText += units.cell(first.time));
    }
    noteSkipped(source, table, header);
  }

  private void add(TableRow row, Layout current, @Nullable ColumnSurvey[] surveys, String batchId) {
    String timeText = current.timeText(row);
    double time = current.time == Layout.NONE ? (double) rows : times.add(timeText, row.line());
    if (Double.isNaN(time)) {
      return;
    }
    batches.add(batchId, time, timeText, times.lastIsLocal(), row.line());
    addRecipe(row.cell(current.recipe));
    String tag = current.isPerTag() ? current.tag(row) : null;
    situationPositions.forEach(
        (column, candidates) ->
            candidates.forEach(
                candidate -> candidate.add(row.cell(column), batchId, tag, row.line(), missing)));
    if (tag != null) {
      String value = valueText(current, row, current.value);
      column(tag).add(value, row.line(), missing);
      for (SituationSurvey candidate :
          situationTags.computeIfAbsent(tag, first -> candidates(first, true))) {
        candidate.add(value, batchId, null, row.line(), missing);
      }
      series.add(batchId, tag, row, current);
      return;
    }
    for (int i = 0; i < surveys.length; i++) {
      ColumnSurvey survey = surveys[i];
      if (survey != null) {
        survey.add(valueText(current, row, i), row.line(), missing);
      }
    }
  }

  private static String valueText(Layout current, TableRow row, int column) {
    return QualityText.saysBad(row.cell(current.quality[column])) ? "" : row.cell(column);
  }

  private @Nullable ColumnSurvey[] surveys(Layout current) {
    @Nullable ColumnSurvey[] surveys = new ColumnSurvey[current.names.size()];
    Set<String> seen = new HashSet<>();
    Set<Integer> qualities = new HashSet<>(Arrays.stream(current.quality).boxed().toList());
    situationPositions.clear();
    for (int i = 0; i < surveys.length; i++) {
      if (current.hasRole(i) && !(continuous && i == current.recipe)) {
        continue;
      }
      String header = current.names.get(i);
      List<SituationSurvey> candidates =
          situationColumns.computeIfAbsent(header, first -> candidates(first, false));
      if (!candidates.isEmpty() && current.names.indexOf(header) == i) {
        situationPositions.put(i, candidates);
      }
      if (current.isPerTag()) {
        continue;
      }
      Problem overlong = Problem.withLength("name of column " + (i + 1), header);
      if (overlong != null) {
        throw current.error(overlong.detail());
      }
      ColumnSurvey survey = column(header);
      survey.twinned |= !seen.add(header);
      survey.purpose = qualities.contains(i) ? "quality" : purpose(header, current);
      surveys[i] = survey;
    }
    return surveys;
  }

  private static @Nullable String purpose(String header, Layout current) {
    if (header.isEmpty() || header.equals("#") || Role.INDEX.rank(header) >= 0) {
      return "unnamed or row number";
    }
    boolean bookkeeping =
        (current.time != Layout.NONE && Role.TIME.rank(header) >= 0)
            || Role.BATCH.rank(header) >= 0
            || Role.key(header).equals("batchstart");
    return bookkeeping ? "another time or id" : null;
  }

  private ColumnSurvey column(String columnName) {
    ColumnSurvey survey = columns.computeIfAbsent(columnName, ColumnSurvey::new);
    if (columns.size() > Limits.COLUMNS) {
      throw new InputException(
          name + ": more than the limit of " + Texts.count(Limits.COLUMNS, "different variable"));
    }
    return survey;
  }

  private void addRecipe(String recipe) {
    if (!recipe.isEmpty() && recipes.add(recipe) && recipes.size() > Limits.RECIPES) {
      throw new InputException(
          name + ": more than the limit of " + Texts.count(Limits.RECIPES, "different recipe"));
    }
  }

  private boolean count(@Nullable Problem problem, long line) {
    if (problem != null && problems++ == 0) {
      firstProblem = problem;
      firstProblemLine = line;
    }
    return problem != null;
  }

  private void noteSkipped(Source source, SampleRows table, TableRow header) {
    List<String> skipped = new ArrayList<>();
    if (!source.above().isEmpty()) {
      skipped.add(
          Texts.count(source.above().size(), "line")
              + " above the header on line "
              + header.line());
    }
    if (!table.units().isEmpty()) {
      skipped.add("the units on line " + table.units().get(0).line());
    }
    if (table.comments() > 0) {
      skipped.add(Texts.count(table.comments(), "comment line"));
    }
    if (!skipped.isEmpty()) {
      notes.note("skipped", name, "skipped " + String.join(", and ", skipped));
    }
    String sheet = source.chosenSheet();
    if (sheet != null) {
      notes.note("sheet", name, "read the sheet " + Texts.quote(sheet) + "; --sheet picks another");
    }
  }

  private void requireMostlyReadable() {
    long good = rows - problems;
    if (layout == null) {
      good -= times.unreadable.count;
    } else if (!lacksTimeColumn()) {
      good = times.readable();
    }
    if (2 * good >= rows) {
      return;
    }
    String cause = ": its times are a mixture of numbers, timestamps and times of day";
    if (firstProblem != null && problems >= times.unreadable.count) {
      cause = ", line " + firstProblemLine + ": " + firstProblem.detail();
      if (firstProblem.reason().equals(Reasons.MALFORMED_ROW)) {
        cause += " (check --delimiter; decimal commas between commas need quotes)";
      }
    } else if (times.unreadable.seen()) {
      cause =
          ", line "
              + times.unreadable.line
              + ": "
              + TimeParser.unreadable(times.unreadable.text, TimeParser.Kind.ANY).detail()
              + " (check --time-column)";
    }
    throw new InputException(
        name
            + cause
            + ". The file is mostly unreadable: "
            + String.format(Locale.ROOT, "%,d of ", rows - good)
            + Texts.count(rows, "row"));
  }
}
