package io.frtm.trainer;

import io.frtm.flink.JobSettings;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The entry point for {@code flink run}, attached, on a session cluster. */
@Command(
    name = "frtm-trainer",
    description = "Trains a model on a Flink cluster.",
    sortOptions = false)
public final class TrainerJob {
  @Mixin private TrainArguments arguments = new TrainArguments();

  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  private boolean help;

  private TrainerJob() {}

  /** Failures are thrown, since Flink's client reports them and must not be made to exit. */
  public static void main(String[] args) {
    TrainerJob job = new TrainerJob();
    CommandLine command = new CommandLine(job).setExpandAtFiles(false);
    command.parseArgs(args);
    if (job.help) {
      command.usage(command.getOut());
      return;
    }
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    new JobSettings(env)
        .require(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
        .prefer(PipelineOptions.GENERIC_TYPES, false)
        .apply();
    job.arguments.run(env, command.getOut(), command.getErr());
  }
}
