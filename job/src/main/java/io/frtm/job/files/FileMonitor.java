package io.frtm.job.files;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordWriter;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.FileInput;
import io.frtm.flink.Locations;
import io.frtm.flink.RejectionCount;
import io.frtm.input.ReadPlan;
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
  private final ModelCatalog models;
  private final ReadPlan plan;

  private FileMonitor(ModelCatalog models, ReadPlan plan) {
    this.models = models;
    this.plan = plan;
  }

  /**
   * Checks that the files can be read and have what the models need.
   *
   * @param samples paths or URIs of files and folders
   * @param notes takes lines that the user should see
   */
  public static FileMonitor survey(
      List<String> samples, ModelCatalog models, ReadOptions options, Consumer<String> notes) {
    List<String> variables =
        models.entries().stream().flatMap(model -> model.variables().stream()).toList();
    ReadPlan plan =
        ReadPlan.survey(
            Locations.samples(samples, notes),
            models.byRecipe()
                ? options.withOptionalVariables(variables)
                : options.withVariables(variables));
    plan.notes().forEach(notes);
    if (models.byRecipe() && plan.recipes().isEmpty() && plan.rows() > 0) {
      throw new InputException(
          "--model is a folder, but no row has a recipe to pick a model by;"
              + " add a recipe column, or name one model file");
    }
    for (String recipe : plan.recipes()) {
      ModelCatalog.Entry model = models.forRecipe(recipe);
      if (model != null) {
        plan.requireVariables(model.variables(), recipe);
      }
    }
    return new FileMonitor(models, plan);
  }

  /**
   * Runs the job. Files of an earlier run in {@code out} are replaced only when it has succeeded.
   *
   * @param env an environment in batch mode
   */
  public FileSummary run(StreamExecutionEnvironment env, String out, boolean stillRunning)
      throws Exception {
    Path folder = Locations.path(out);
    Path parts = new Path(folder, ".parts");
    FileSystem files = createFolder(parts, out);
    try {
      addJob(env, parts, stillRunning);
      JobExecutionResult result = env.execute("frtm monitor");
      long batches = publish(parts, folder, RunFolder.SCORES);
      for (String name : List.of(RunFolder.EVENTS, RunFolder.REJECTED, RunFolder.TRACES)) {
        publish(parts, folder, name);
      }
      for (ModelCatalog.Entry model : models.entries()) {
        Locations.write(new Path(folder, RunFolder.modelName(model.id())), model.bytes());
      }
      FileSummary summary =
          new FileSummary(batches, StatusCount.of(result), RejectionCount.of(result));
      summary.rejections().requireMostlyReadable(summary.scores());
      return summary;
    } finally {
      files.delete(parts, true);
    }
  }

  private void addJob(StreamExecutionEnvironment env, Path parts, boolean stillRunning) {
    OptionalDouble unit = plan.timeUnitSeconds();
    Policy policy = Policy.forFiles(stillRunning, unit.isPresent() ? unit.getAsDouble() : null);
    FileInput<Sample> input = FileInput.samples(env, plan);
    Monitoring job = Monitoring.of(input.records(), input.rejections(), models, policy);
    DataStream<Score> scores =
        job.scores()
            .map(new StatusCount(), job.scores().getType())
            .setParallelism(env.getParallelism())
            .name("count scores")
            .uid("count-scores");
    write(scores, parts, RunFolder.SCORES, RecordWriter::score, Score::batchId);
    write(job.events(), parts, RunFolder.EVENTS, RecordWriter::event, Event::batchId);
    write(job.traces(), parts, RunFolder.TRACES, RecordWriter::trace, BatchTrace::batchId);
    write(job.rejections(), parts, RunFolder.REJECTED, RecordWriter::rejection, rejection -> "");
  }

  private static <T> void write(
      DataStream<T> records,
      Path parts,
      String name,
      RecordWriter.Format<T> format,
      JsonLinesSink.BatchId<T> batchId) {
    records
        .sinkTo(new JsonLinesSink<>(new Path(parts, name), format, batchId))
        .setParallelism(records.getParallelism())
        .name(name)
        .uid(name);
  }

  private static long publish(Path parts, Path folder, String name) throws IOException {
    return JsonLinesSink.merge(new Path(parts, name), new Path(folder, name));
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
