package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.message.MessageFields;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Limits;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.options.TimeParser;
import io.frtm.input.table.Lines.TextLine;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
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

  /** What the header and the rows of units say after the time column's name. */
  String timeUnitText = "";

  /** The unit that the times are to be read in because the file shows it, or nothing. */
  String timeUnit = "";

  /** The header of its first quality column, or nothing. */
  String qualityHeader = "";

  /** The batch that the whole file is, if it is one. */
  @Nullable String batchId;

  final SituationCandidates situations;

  /** Whether the file holds continuous tags, not batches. */
  final boolean continuous;

  final MissingMarkers missing;
  final Notes notes = new Notes();
  private @Nullable TableSurvey table;
  private @Nullable Problem firstProblem;
  private long firstProblemLine;
  private long problems;

  private FileSurvey(InputFile file, ReadOptions options, boolean continuous) {
    this.file = file;
    this.continuous = continuous;
    this.name = file.name();
    this.options = options;
    times = new TimeSurvey(options);
    batches = new BatchSurvey(name, !continuous);
    missing = new MissingMarkers(options.missing());
    situations = new SituationCandidates(options, missing);
    try (Source source = Source.open(file, options)) {
      TableRow header = source.header();
      if (source.isJsonLines()) {
        readMessages(source);
      } else if (header != null) {
        SampleRows rowsOfData = new SampleRows(source, options);
        layout = rowsOfData.layout();
        workbook = source.isWorkbook();
        delimiter = source.delimiter();
        table = new TableSurvey(this, rowsOfData.layout());
        table.read(source, rowsOfData, header);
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
    columns.replaceAll((columnName, column) -> column.settled());
  }

  /** Surveys the files, and returns those that have rows; throws if none has. */
  static List<FileSurvey> ofAll(
      List<InputFile> files, ReadOptions options, Notes notes, boolean continuous) {
    List<FileSurvey> surveys = new ArrayList<>();
    for (InputFile file : files) {
      FileSurvey survey = new FileSurvey(file, options, continuous);
      ReadOptions corrected = survey.table == null ? null : survey.table.correctedOptions();
      survey = corrected == null ? survey : new FileSurvey(file, corrected, continuous);
      survey.requireMostlyReadable();
      notes.addAll(survey.notes);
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

  boolean hasBatchSections() {
    return lacksBatchColumn() && batches.batchIds().size() > 1;
  }

  /** Accounts for a table's columns of text, once stage, unit and hold are {@link #taken}. */
  void settleFurtherColumns(Notes all) {
    if (table != null) {
      table.settleFurtherColumns(all);
    }
  }

  private void readMessages(Source source) {
    for (TextLine line = source.nextLine(); line != null; line = source.nextLine()) {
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
      situations.add(message, at);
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

  ColumnSurvey column(String columnName) {
    ColumnSurvey survey = columns.computeIfAbsent(columnName, ColumnSurvey::new);
    if (columns.size() > Limits.COLUMNS) {
      throw new InputException(
          name + ": more than the limit of " + Texts.count(Limits.COLUMNS, "different variable"));
    }
    return survey;
  }

  void addRecipe(String recipe) {
    if (!recipe.isEmpty() && recipes.add(recipe) && recipes.size() > Limits.RECIPES) {
      throw new InputException(
          name + ": more than the limit of " + Texts.count(Limits.RECIPES, "different recipe"));
    }
  }

  boolean count(@Nullable Problem problem, long line) {
    if (problem != null && problems++ == 0) {
      firstProblem = problem;
      firstProblemLine = line;
    }
    return problem != null;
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
              + TimeParser.unreadable(times.unreadable.text, TimeParser.Notation.ANY).detail()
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
