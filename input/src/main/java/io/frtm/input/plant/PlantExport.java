package io.frtm.input.plant;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.RejectionTally;
import io.frtm.input.tag.TagFiles;
import io.frtm.input.text.VariableNames;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tag files with the plant file, and perhaps the table, by which they are cut into batches. */
public final class PlantExport implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * What a trial cut found.
   *
   * @param batches in order of their starts
   * @param present the plant file's variables that some unit has a tag for in the files
   */
  public record Overview(
      List<CutBatch> batches,
      List<String> present,
      Set<String> recipes,
      Map<String, Long> gaps,
      RejectionTally rejections,
      List<String> notes) {}

  private final PlantFile plant;
  private final TagFiles files;
  private final @Nullable BatchSchedule schedule;
  private final ReadOptions options;
  private final ArrayList<String> tableNotes = new ArrayList<>();

  /** Surveys the files. The options must name a plant file. */
  public PlantExport(List<InputFile> tagFiles, ReadOptions given) {
    plant = PlantFile.read(Objects.requireNonNull(given.plantFile()));
    InputFile table = given.batchesFile();
    if (table == null && !plant.marksBatches()) {
      throw new InputException(
          plant.name() + ": name a batch_id or an active tag, or give a table with --batches");
    }
    if (given.batchColumn() != null || given.batchPerFile()) {
      throw new InputException(
          "with --plant, the plant file or --batches says what the batches are: leave out"
              + " --batch-column and --batch-per-file");
    }
    // A folder of exports may well hold the table too.
    files =
        TagFiles.survey(
            tagFiles.stream()
                .filter(file -> table == null || !file.name().equals(table.name()))
                .toList(),
            given);
    Double stated = files.statedUnitSeconds();
    options = stated == null ? given : given.withTimeUnitSeconds(stated);
    schedule =
        table == null
            ? null
            : BatchScheduleReader.read(
                table, plant, options, files.hasTimestamps(), tableNotes::add);
  }

  public TagFiles files() {
    return files;
  }

  /** The variables asked for, or else those of the plant file. */
  public List<String> variables() {
    return options.variables().isEmpty() ? plant.variables() : options.variables();
  }

  /** Cuts the files once to see what comes of it. Throws if nothing does. */
  public Overview overview() {
    ExportChecks checks = new ExportChecks(plant, files, options, schedule);
    List<String> present = checks.requireTags();
    TrialCut trial = new TrialCut();
    try (ExportCutter cutter = new ExportCutter(plant, files, schedule, options, trial)) {
      boolean more = true;
      while (more) {
        more = cutter.advance();
      }
    }
    trial.batches.sort(
        Comparator.comparing(CutBatch::start, UnitReading::compare).thenComparing(CutBatch::unit));
    List<String> notes = new ArrayList<>(files.notes());
    notes.addAll(tableNotes);
    notes.addAll(checks.notes(trial.batches, trial.rejections));
    Map<String, Long> gaps = new TreeMap<>();
    int[] positions = positions();
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] >= 0 && trial.gaps[positions[i]] > 0) {
        gaps.put(variables().get(i), trial.gaps[positions[i]]);
      }
    }
    return new Overview(trial.batches, present, trial.recipes, gaps, trial.rejections, notes);
  }

  /**
   * Gives each batch's samples in order, with {@link #variables}. Every variable of the plant file
   * makes samples, asked for or not, as it does in a live job.
   */
  public ExportCutter open(Consumer<Sample> samples, Consumer<Rejection> rejections) {
    List<String> variables = variables();
    int[] positions = positions();
    return new ExportCutter(
        plant,
        files,
        schedule,
        options,
        new BatchCutter.Output() {
          @Override
          public void sample(Sample all) {
            samples.accept(all.isBareEnd() ? all : narrowed(all, variables, positions));
          }

          @Override
          public void reject(Rejection rejection) {
            rejections.accept(rejection);
          }
        });
  }

  private int[] positions() {
    return VariableNames.positionsDespiteUnits(variables(), plant.variables());
  }

  private static Sample narrowed(Sample all, List<String> variables, int[] positions) {
    return new Sample(
        all.batchId(),
        all.time(),
        variables,
        VariableNames.select(all.values(), positions),
        false,
        all.recipe(),
        all.batchStart(),
        all.origin(),
        all.received(),
        all.situation());
  }

  private final class TrialCut implements BatchCutter.Output {
    private static final int MAX_BATCHES = 500_000;

    final List<CutBatch> batches = new ArrayList<>();
    final Set<String> recipes = new TreeSet<>();
    final long[] gaps = new long[plant.variables().size()];
    final RejectionTally rejections = new RejectionTally();

    @Override
    public void sample(Sample sample) {
      if (sample.recipe() != null
          && recipes.add(sample.recipe())
          && recipes.size() > Limits.RECIPES) {
        throw excess(Limits.RECIPES, "recipes; check the recipe tag");
      }
      for (int i = 0; i < sample.values().length; i++) {
        gaps[i] += Double.isNaN(sample.values()[i]) ? 1 : 0;
      }
    }

    @Override
    public void reject(Rejection rejection) {
      rejections.add(rejection);
    }

    @Override
    public void batch(CutBatch batch) {
      if (batches.size() == MAX_BATCHES) {
        throw excess(MAX_BATCHES, "batches; check the tag that marks them");
      }
      batches.add(batch);
    }

    private InputException excess(int limit, String what) {
      return new InputException(
          String.format(
              Locale.ROOT,
              "%s: the tags make more than the limit of %,d %s",
              plant.name(),
              limit,
              what));
    }
  }
}
