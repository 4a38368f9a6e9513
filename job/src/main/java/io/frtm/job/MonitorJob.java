package io.frtm.job;

import io.frtm.core.data.InputException;
import io.frtm.flink.JobSettings;
import io.frtm.job.files.FileSummary;
import io.frtm.job.kafka.KafkaConnection;
import io.frtm.job.kafka.KafkaMonitor;
import io.frtm.job.scoring.ModelCatalog;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The entry point of the job jar, for {@code flink run}. */
@Command(name = "flink run frtm-job.jar", sortOptions = false, showDefaultValues = true)
public final class MonitorJob {
  @Mixin private MonitorOptions options = new MonitorOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private MonitorJob() {}

  /** Throws on bad usage, and does not exit, because it may be running inside a JobManager. */
  public static void main(String[] args) throws Exception {
    MonitorJob job = new MonitorJob();
    CommandLine line =
        new CommandLine(job).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    CommandLine.ParseResult given = line.parseArgs(args);
    if (job.help) {
      line.usage(System.out);
      return;
    }
    job.options.validate(given);
    job.options.onCluster();
    if (job.options.live().isDryRun()) {
      System.out.println(job.options.dryRun());
    } else if (job.options.isLive()) {
      job.submitLive();
    } else {
      job.runFiles();
    }
  }

  private void submitLive() throws Exception {
    KafkaMonitor monitor = options.kafkaMonitor();
    ModelCatalog models = options.models();
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    settings(env).apply();
    boolean reachable = true;
    try {
      // First, because a rival that is just stopping writes the savepoint to resume from.
      monitor.prepareKafka(env, System.err::println);
    } catch (KafkaConnection.Unreachable fromHere) {
      // The cluster may reach brokers that the submitting machine cannot.
      System.err.println("warning: " + fromHere.getMessage());
      reachable = false;
    }
    monitor.addTo(env, models).attach(reachable, System.err::println);
    if (env.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY).isEmpty()) {
      System.err.println(
          "warning: set execution.checkpointing.dir, or checkpoints are limited to 5 MB");
    }
    KafkaMonitor.submit(env, models, env::execute);
  }

  private void runFiles() throws Exception {
    StreamExecutionEnvironment env = StreamExecutionEnvironment.getExecutionEnvironment();
    settings(env)
        .require(ExecutionOptions.RUNTIME_MODE, RuntimeExecutionMode.BATCH)
        .require(RestartStrategyOptions.RESTART_STRATEGY, "none")
        .prefer(PipelineOptions.GENERIC_TYPES, false)
        .apply();
    if (!env.getConfiguration().get(DeploymentOptions.ATTACHED)) {
      throw new InputException("a run on files joins its results at the end: leave out -d");
    }
    FileSummary summary = options.monitorFiles(env, System.err::println);
    System.out.println(summary.describe());
    System.out.println(summary.rejections().summary());
  }

  private JobSettings settings(StreamExecutionEnvironment env) {
    JobSettings settings = new JobSettings(env);
    return options.hasParallelism()
        ? settings.require(CoreOptions.DEFAULT_PARALLELISM, options.parallelism(1))
        : settings;
  }
}
