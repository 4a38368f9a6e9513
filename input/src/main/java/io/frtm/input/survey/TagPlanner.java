package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.input.layout.Role;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.text.DateOrder;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Like {@link Planner}, for tables of tags that are not yet cut into batches. */
public final class TagPlanner {
  /** What a tag holds. */
  public record TagCensus(String name, long numbers, long texts, List<String> examples)
      implements Serializable {
    private TagCensus plus(TagCensus other) {
      return new TagCensus(
          name,
          numbers + other.numbers,
          texts + other.texts,
          Stream.concat(examples.stream(), other.examples.stream())
              .distinct()
              .limit(ColumnSurvey.EXAMPLES)
              .toList());
    }
  }

  /**
   * How the files are read.
   *
   * @param unclear for each file, the tags whose decimal mark cannot be told, with what to say
   */
  public record TagPlan(
      List<FilePlan> files,
      List<Map<String, String>> unclear,
      List<TagCensus> tags,
      List<String> notes,
      long rows,
      boolean timestamps,
      @Nullable Double statedUnitSeconds)
      implements Serializable {
    /** A tag that nobody reads may stay unclear. */
    public void requireDecimalMarks(int file, Predicate<String> wanted) {
      unclear
          .get(file)
          .forEach(
              (tag, message) -> {
                if (wanted.test(tag)) {
                  throw new InputException(message);
                }
              });
    }
  }

  private TagPlanner() {}

  public static TagPlan plan(List<InputFile> given, ReadOptions options) {
    Notes notes = new Notes();
    ReadOptions plain =
        options
            .withBatchPerFile(true)
            .withStageColumn(Role.NO_COLUMN)
            .withUnitColumn(Role.NO_COLUMN);
    List<FileSurvey> surveys = FileSurvey.ofAll(given, plain, notes, true);
    Set<DateOrder> common = Planner.commonOrders(surveys);
    QualityCodes quality = new QualityCodes(surveys);
    List<FilePlan> files = new ArrayList<>();
    List<Map<String, String>> unclear = new ArrayList<>();
    Map<String, TagCensus> tags = new LinkedHashMap<>();
    for (FileSurvey survey : surveys) {
      if (survey.layout == null || survey.lacksTimeColumn()) {
        throw new InputException(
            survey.name + ": tags need a table with a time; name its column with --time-column");
      }
      survey.settleFurtherColumns(notes);
      Map<String, String> doubts = new LinkedHashMap<>();
      files.add(
          Planner.filePlan(
              survey,
              columns(survey, doubts),
              new SituationSources(Map.of(), Map.of()),
              quality.badIn(survey, notes),
              common,
              notes));
      unclear.add(doubts);
      for (ColumnSurvey tag : survey.columns.values()) {
        tags.merge(
            tag.name,
            new TagCensus(tag.name, tag.numbers, tag.texts(), List.copyOf(tag.examples)),
            TagCensus::plus);
      }
    }
    Double unit = Planner.statedUnitSeconds(surveys, notes);
    return new TagPlan(
        files,
        unclear,
        List.copyOf(tags.values()),
        notes.lines(),
        surveys.stream().mapToLong(survey -> survey.rows).sum(),
        surveys.stream().anyMatch(survey -> survey.times.kind() != TimeParser.Notation.NUMBER),
        unit);
  }

  private static Map<String, FilePlan.BoundColumn> columns(
      FileSurvey file, Map<String, String> doubts) {
    DecimalMarks marks = new DecimalMarks(file);
    Map<String, FilePlan.BoundColumn> columns = new HashMap<>();
    for (ColumnSurvey tag : file.columns.values()) {
      char mark = '.';
      try {
        mark = tag.isNumeric() ? marks.of(tag) : mark;
      } catch (InputException doubt) {
        doubts.put(tag.name, String.valueOf(doubt.getMessage()));
      }
      columns.put(tag.name, FilePlan.BoundColumn.asWritten(columns.size(), mark, tag));
    }
    return columns;
  }
}
