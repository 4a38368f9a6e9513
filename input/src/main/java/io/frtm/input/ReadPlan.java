package io.frtm.input;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.batch.BatchAssembler;
import io.frtm.input.batch.BatchRules;
import io.frtm.input.layout.Source;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantExport;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.survey.Planner;
import io.frtm.input.survey.SurveyResult;
import io.frtm.input.text.VariableNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * How a set of files is read, decided by one pass over all of them. Reading is a second pass:
 * {@link #open} each file, group the samples by batch id, and order each group with an {@link
 * #assembler}. {@link Batches} does all that in one process.
 */
public final class ReadPlan implements Serializable {
  private static final long serialVersionUID = 1L;

  private final ReadOptions options;
  private final SurveyResult surveyed;
  private final BatchRules rules;
  private final @Nullable PlantExport export;

  private ReadPlan(ReadOptions options, SurveyResult surveyed, @Nullable PlantExport export) {
    this.export = export;
    this.options = options;
    this.surveyed = surveyed;
    rules = new BatchRules(surveyed, options);
  }

  /** Throws {@link InputException} if a file is unreadable, ambiguous or lacks a variable. */
  public static ReadPlan survey(List<InputFile> files, ReadOptions options) {
    if (options.plantFile() != null) {
      PlantExport export = new PlantExport(files, options);
      return new ReadPlan(options, PlantReader.survey(export, options), export);
    }
    ReadPlan plan = new ReadPlan(options, new Planner(options).plan(files), null);
    if (options.variablesRequired()) {
      plan.requireVariables(options.variables(), null);
    }
    return plan;
  }

  /** The variables asked for, or else every numeric column, in alphabetical order. */
  public List<String> variables() {
    return surveyed.variables();
  }

  /** Lines for the user, each beginning with "warning:" or "note:". */
  public List<String> notes() {
    return surveyed.notes();
  }

  public boolean hasTimestamps() {
    return surveyed.timestamps();
  }

  /** Seconds in one unit of a time that is a plain number, if the user or a file says. */
  public OptionalDouble timeUnitSeconds() {
    Double stated = surveyed.statedUnitSeconds();
    return stated == null ? options.timeUnitSeconds() : OptionalDouble.of(stated);
  }

  /** The unit of measure of each variable that has one, as the values are given. */
  public Map<String, String> measurementUnits() {
    return Collections.unmodifiableMap(surveyed.measurementUnits());
  }

  public Set<String> recipes() {
    Set<String> recipes = new TreeSet<>();
    surveyed.files().forEach(file -> recipes.addAll(file.recipes()));
    return recipes;
  }

  /** The number of missing values of each variable that has any. */
  public Map<String, Long> gaps() {
    return Collections.unmodifiableMap(surveyed.gaps());
  }

  /** The rows of data in all files, including those that will be rejected. */
  public long rows() {
    return surveyed.rows();
  }

  /** The files that have rows. */
  public List<InputFile> files() {
    return surveyed.files().stream().map(FilePlan::file).toList();
  }

  /**
   * Throws unless the files, or those that mention the recipe, have the variables. A table must
   * have a column for each; a tag need only be in some file, since it may be stored on change.
   */
  public void requireVariables(List<String> needed, @Nullable String recipe) {
    Set<String> tags = new LinkedHashSet<>();
    Set<String> unseen = new LinkedHashSet<>(needed);
    String firstSparse = null;
    for (FilePlan file : surveyed.files()) {
      if (recipe != null && !file.recipes().contains(recipe)) {
        continue;
      }
      int[] positions = VariableNames.positionsDespiteUnits(needed, file.present());
      List<String> absent = new ArrayList<>();
      for (int i = 0; i < positions.length; i++) {
        if (positions[i] < 0) {
          absent.add(needed.get(i));
        }
      }
      if (file.wide() && !absent.isEmpty()) {
        throw lacking(file.file().name(), absent, file.present());
      }
      unseen.retainAll(absent);
      tags.addAll(file.present());
      firstSparse = firstSparse == null && !file.wide() ? file.file().name() : firstSparse;
    }
    if (firstSparse != null && !unseen.isEmpty()) {
      throw lacking(firstSparse, List.copyOf(unseen), List.copyOf(tags));
    }
  }

  /** Opens the file at this position in {@link #files}. */
  public SampleReader open(int fileIndex) {
    if (export != null) {
      return new PlantReader(export, fileIndex);
    }
    FilePlan file = surveyed.files().get(fileIndex);
    Source source = Source.open(file.file(), file.options());
    try {
      return source.isJsonLines()
          ? new JsonLinesReader(source, file, variables(), options)
          : new TableReader(source, file, variables());
    } catch (InputException failure) {
      source.close();
      throw failure;
    }
  }

  /** A new assembler, for one batch. */
  public BatchAssembler assembler() {
    return new BatchAssembler(rules);
  }

  private static InputException lacking(String file, List<String> absent, List<String> present) {
    return new InputException(
        file
            + ": the variable"
            + (absent.size() == 1 ? " " : "s ")
            + Texts.list(absent)
            + (absent.size() == 1 ? " is" : " are")
            + " needed but not in the file, which has "
            + (present.isEmpty() ? "none" : Texts.list(present)));
  }
}
