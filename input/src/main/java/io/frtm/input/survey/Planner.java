package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MeasurementUnit;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns the evidence from all files into a {@link SurveyResult}, or asks for what it cannot tell.
 */
public final class Planner {
  private final ReadOptions options;
  private final Notes notes = new Notes();

  /** For batches without a clock or an id of their own, the file that they are in. */
  private final Map<String, String> owners = new HashMap<>();

  public Planner(ReadOptions options) {
    this.options = options;
  }

  public SurveyResult plan(List<InputFile> given) {
    List<FileSurvey> surveys = FileSurvey.ofAll(given, options, notes, false);
    nameBatches(surveys);
    surveys.forEach(survey -> checkBatches(survey, given.size()));
    SituationChoice situations = new SituationChoice(surveys, options, notes);
    surveys.forEach(survey -> survey.settleFurtherColumns(notes));
    QualityCodes quality = new QualityCodes(surveys);
    VariableChoice choice = new VariableChoice(surveys, options, notes);
    Set<DateOrder> common = commonOrders(surveys);
    List<FilePlan> plans = new ArrayList<>();
    for (FileSurvey survey : surveys) {
      Set<String> bad = quality.badIn(survey, notes);
      plans.add(
          filePlan(survey, choice.bind(survey, bad), situations.of(survey), bad, common, notes));
    }
    Map<String, Long> gaps = choice.reportGaps();
    long rows = surveys.stream().mapToLong(survey -> survey.rows).sum();
    boolean timestamps =
        surveys.stream().anyMatch(survey -> survey.times.kind() != TimeParser.Notation.NUMBER);
    Double unit = statedUnitSeconds(surveys, notes);
    return new SurveyResult(
        plans, choice.variables(), notes.lines(), gaps, rows, timestamps, unit, choice.units());
  }

  private static void nameBatches(List<FileSurvey> surveys) {
    List<FileSurvey> whole =
        surveys.stream()
            .filter(file -> file.lacksBatchColumn() && !file.hasBatchSections())
            .toList();
    List<String> ids = BatchNames.of(whole.stream().map(file -> file.name).toList());
    for (int i = 0; i < ids.size(); i++) {
      whole.get(i).batchId = ids.get(i);
    }
  }

  static @Nullable Double statedUnitSeconds(List<FileSurvey> surveys, Notes notes) {
    List<FileSurvey> stating = surveys.stream().filter(file -> !file.timeUnit.isEmpty()).toList();
    if (stating.isEmpty()) {
      return null;
    }
    FileSurvey first = stating.get(0);
    for (FileSurvey other : stating) {
      if (!other.timeUnit.equals(first.timeUnit)) {
        throw new InputException(
            "%s counts time in %s and %s in %s; export them alike, or give --time-unit if they are"
                .formatted(first.name, first.timeUnit, other.name, other.timeUnit));
      }
    }
    if (!first.timeUnit.equals("s")) {
      notes.note("unit", first.name, "read the times in " + first.timeUnit + "; see --time-unit");
    }
    return Objects.requireNonNull(MeasurementUnit.of(first.timeUnit)).scale();
  }

  /** The orders of day and month that fit every file. */
  static Set<DateOrder> commonOrders(List<FileSurvey> surveys) {
    Set<DateOrder> common = EnumSet.allOf(DateOrder.class);
    surveys.forEach(survey -> common.retainAll(survey.times.fittingOrders()));
    return common;
  }

  static FilePlan filePlan(
      FileSurvey survey,
      Map<String, FilePlan.BoundColumn> columns,
      SituationSources situation,
      Set<String> badCodes,
      Set<DateOrder> common,
      Notes notes) {
    DateOrder order = survey.times.order(survey.name, survey.options.dateOrder(), common);
    ClockChecks clock = new ClockChecks(survey, survey.options, notes);
    clock.run(order);
    return new FilePlan(
        survey.file,
        survey.options.withShortClock(clock.shortClock()),
        survey.batchId,
        survey.isWide(),
        survey.layout != null && survey.layout.isPerTag(),
        survey.times.kind(),
        order,
        new DecimalMarks(survey).of(survey.times.numbers),
        survey.times.local.seen(),
        survey.batches.isNewestFirst(),
        columns,
        List.copyOf(survey.columns.keySet()),
        survey.recipes,
        situation,
        badCodes);
  }

  private void checkBatches(FileSurvey survey, int fileCount) {
    if (survey.hasBatchSections()) {
      notes.note("sections", survey.name, "no batch column, so each section is a batch");
    } else if (survey.lacksBatchColumn() && !options.batchPerFile()) {
      Layout layout = Objects.requireNonNull(survey.layout);
      boolean restarts =
          survey.isWide() && survey.batches.restarts.seen() && survey.batches.isOrdered();
      if (fileCount == 1 || restarts) {
        throw layout.error(
            "no batch_id column among "
                + Texts.list(layout.names)
                + (restarts ? ", and the time starts again with " + survey.batches.restarts : "")
                + "; name it with --batch-column, or give --batch-per-file if the file is one batch."
                + " For continuous tags, give --plant; frtm inspect proposes that file");
      }
      notes.note(
          "per file",
          survey.name,
          "no batch column, so each file is a batch named after it or its folder");
    }
    if (survey.lacksBatchColumn() || survey.lacksTimeColumn()) {
      for (String id :
          survey.batchId == null ? survey.batches.batchIds() : Set.of(survey.batchId)) {
        String other = owners.put(id, survey.name);
        // The files of a batch's own folder share its id.
        boolean ofFolder = survey.batchId != null && !id.equals(InputFiles.stem(survey.name));
        if (other != null && (!ofFolder || survey.lacksTimeColumn())) {
          throw new InputException(
              other
                  + " and "
                  + survey.name
                  + " both hold a batch "
                  + Texts.quote(id)
                  + (survey.lacksBatchColumn()
                      ? "; rename a file, or give --batch-column"
                      : ", whose rows cannot be ordered without --time-column"));
        }
      }
    }
  }
}
