package io.frtm.input.tag;

import io.frtm.core.data.Rejection;
import io.frtm.input.layout.Source;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.survey.TagPlanner;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tables of tags, with a row or a column for each, and how to read them. */
public final class TagFiles implements Serializable {
  private static final long serialVersionUID = 1L;

  private final TagPlanner.TagPlan plan;

  private TagFiles(TagPlanner.TagPlan plan) {
    this.plan = plan;
  }

  /** Looks at all of the files; throws an InputException if one is unreadable or ambiguous. */
  public static TagFiles survey(List<InputFile> files, ReadOptions options) {
    return new TagFiles(TagPlanner.plan(files, options));
  }

  /** The files that have rows. */
  public List<InputFile> files() {
    return plan.files().stream().map(FilePlan::file).toList();
  }

  /** Lines for the user, each beginning with "warning:" or "note:". */
  public List<String> notes() {
    return plan.notes();
  }

  public long rows() {
    return plan.rows();
  }

  public boolean hasTimestamps() {
    return plan.timestamps();
  }

  /** Seconds in one unit of a time that is a plain number, if the files show it. */
  public @Nullable Double statedUnitSeconds() {
    return plan.statedUnitSeconds();
  }

  /** Every tag, in the order in which they first appear. */
  public List<TagSummary> tags() {
    return plan.tags().stream()
        .map(tag -> new TagSummary(tag.name(), tag.numbers(), tag.texts(), tag.examples()))
        .toList();
  }

  /** Whether every row has a cell for every tag. An empty cell is then a reading too. */
  public boolean isWide(int file) {
    return plan.files().get(file).wide();
  }

  /** Gives the readings of the wanted tags in one of the {@link #files}, in the file's order. */
  public void read(
      int file,
      Predicate<String> wanted,
      Consumer<TagReading> readings,
      Consumer<Rejection> rejections) {
    FilePlan table = plan.files().get(file);
    plan.requireDecimalMarks(file, wanted);
    try (Source source = Source.open(table.file(), table.options())) {
      new TagReader(source, table, wanted, readings).readAll(rejections);
    }
  }
}
