package io.frtm.job.files;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.FileInput;
import io.frtm.flink.Locations;
import io.frtm.flink.RejectionCount;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.ModelNeeds;
import io.frtm.input.options.ReadOptions;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Monitoring;
import io.frtm.job.scoring.Policy;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.fs.FileSystem;
import org.apache.flink.core.fs.Path;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Scores the samples of some files, and writes the folder that {@link RunFolder} reads. */
public final class FileMonitor {
  /** Up to here, one thread has finished before a cluster has started and warmed up. */
  private static final long SMALL_ROWS = 200_000;

  private static final long SMALL_VALUES = 2_000_000;

  private final ModelCatalog models;
  private final ReadPlan plan;
  private final Policy policy;

  /** Writes the parts of each file into a folder. */
  private interface Scoring {
    FileCounts into(Path parts) throws Exception;
  }

  private FileMonitor(ModelCatalog models, ReadPlan plan, boolean stillRunning) {
    this.models = models;
    this.plan = plan;
    OptionalDouble unit = plan.timeUnitSeconds();
    policy = Policy.forFiles(stillRunning, unit.isPresent() ? unit.getAsDouble() : null);
  }

  /**
   * Checks that the files can be read and have what the models need.
   *
   * @param samples paths or URIs of files and folders
   * @param notes takes lines that the user should see
   */
  public static FileMonitor survey(
      List<String> samples,
      ModelCatalog models,
      ReadOptions options,
      boolean stillRunning,
      Consumer<String> notes) {
    List<ModelNeeds> needs = models.entries().stream().map(ModelCatalog.Entry::needs).toList();
    ReadPlan plan =
        ReadPlan.survey(
            Locations.samples(samples, notes),
            models.byRecipe() ? ModelNeeds.ofAny(needs, options) : needs.get(0).appliedTo(options));
    plan.notes().forEach(notes);
    if (models.byRecipe() && plan.recipes().isEmpty() && plan.rows() > 0) {
      throw new InputException(
          "--model is a folder, but no row has a recipe to pick a model by;"
              + " add a recipe column, or name one model file");
    }
    for (String recipe : plan.recipes()) {
      ModelCatalog.Entry model = models.forRecipe(recipe);
      if (model != null) {
        plan.requireVariables(model.needs().variables(), recipe);
      }
    }
    return new FileMonitor(models, plan, stillRunning);
  }

  /** Whether {@link #runHere} is the quicker way, and the samples fit in the heap. */
  public boolean isSmall() {
    return plan.rows() <= SMALL_ROWS && plan.rows() * plan.variables().size() <= SMALL_VALUES;
  }

  /** Runs a job in an environment that is in batch mode. */
  public FileSummary run(StreamExecutionEnvironment env, String out) throws Exception {
    return writeFolder(
        out,
        parts -> {
          addJob(env, parts);
          JobExecutionResult result = models.submit(env, "frtm monitor", env::execute);
          return new FileCounts(StatusCount.of(result), RejectionCount.of(result));
        });
  }

  /** Gives the same results on this thread, without Flink. */
  public FileSummary runHere(String out) throws Exception {
    return writeFolder(out, parts -> DirectScoring.run(plan, models, policy, parts));
  }

  /** Files of an earlier run in {@code out} are replaced only when this one has succeeded. */
  private FileSummary writeFolder(String out, Scoring scoring) throws Exception {
    Path folder = Locations.path(out);
    Path parts = new Path(folder, ".parts");
    FileSystem files = createFolder(parts, out);
    try {
      FileCounts counts = scoring.into(parts);
      long batches = publish(parts, folder, RunFolder.SCORES);
      for (String name : List.of(RunFolder.EVENTS, RunFolder.REJECTED, RunFolder.TRACES)) {
        publish(parts, folder, name);
      }
      for (ModelCatalog.Entry model : models.entries()) {
        Locations.write(new Path(folder, RunFolder.modelName(model.id())), models.bytes(model));
      }
      FileSummary summary =
          new FileSummary(
              batches, counts.statuses(), counts.rejections(), FileNotices.write(folder));
      summary.rejections().requireMostlyReadable(summary.scores());
      return summary;
    } finally {
      files.delete(parts, true);
    }
  }

  private void addJob(StreamExecutionEnvironment env, Path parts) {
    FileInput<Sample> input = FileInput.samples(env, plan);
    Monitoring job = Monitoring.of(input.records(), input.rejections(), models, policy);
    DataStream<Score> scores =
        job.scores()
            .map(new StatusCount(), job.scores().getType())
            .setParallelism(env.getParallelism())
            .name("count scores")
            .uid("count-scores");
    write(scores, parts, ResultFile.SCORES);
    write(job.events(), parts, ResultFile.EVENTS);
    write(job.traces(), parts, ResultFile.TRACES);
    write(job.rejections(), parts, ResultFile.REJECTED);
  }

  private static <T> void write(DataStream<T> records, Path parts, ResultFile<T> file) {
    records
        .sinkTo(new JsonLinesSink<>(parts, file))
        .setParallelism(records.getParallelism())
        .name(file.name())
        .uid(file.name());
  }

  private static long publish(Path parts, Path folder, String name) throws IOException {
    return FileParts.merge(new Path(parts, name), new Path(folder, name));
  }

  private static FileSystem createFolder(Path parts, String out) {
    try {
      FileSystem files = parts.getFileSystem();
      // What an interrupted run left.
      files.delete(parts, true);
      if (!files.mkdirs(parts)) {
        throw new IOException("it cannot be created, or is not writable");
      }
      return files;
    } catch (IOException failure) {
      String cause =
          failure instanceof FileAlreadyExistsException
              ? failure.getMessage() + " is a file"
              : failure.getMessage();
      throw new InputException(out + ": cannot write to this folder: " + cause, failure);
    }
  }
}
