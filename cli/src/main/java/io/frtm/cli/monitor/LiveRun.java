package io.frtm.cli.monitor;

import io.frtm.core.data.InputException;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.Locations;
import io.frtm.job.MonitorOptions;
import io.frtm.job.kafka.KafkaConnection;
import io.frtm.job.kafka.KafkaMonitor;
import io.frtm.job.kafka.NoticeTopic;
import io.frtm.job.kafka.StateDirectory;
import io.frtm.job.scoring.ModelCatalog;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Runs the Kafka job on an embedded Flink until it is interrupted, and then stops it cleanly. */
final class LiveRun {
  private static final int STOP_SECONDS = 30;
  private static final int POLL_SECONDS = 1;
  private static final Duration LONGEST_WAIT_TO_RESTART = Duration.ofSeconds(10);

  private final MonitorOptions options;
  private final @Nullable StateDirectory kept;
  private final PrintWriter err;

  LiveRun(MonitorOptions options, PrintWriter err) {
    this.options = options;
    this.err = err;
    kept = options.live().stateDirectory().orElse(null);
  }

  @SuppressWarnings("try") // The lock is only held.
  void untilStopped() throws Exception {
    KafkaMonitor monitor = options.kafkaMonitor();
    try (EmbeddedFlink flink = EmbeddedFlink.start(options.parallelism(1))) {
      StateDirectory state =
          kept == null
              ? new StateDirectory(flink.scratchFolder().resolve("state").toString())
              : kept;
      URI folder = Locations.path(state.location()).toUri();
      try (FolderLock lock =
          "file".equals(folder.getScheme()) ? new FolderLock(Path.of(folder)) : null) {
        JobClient job = start(monitor, flink, state);
        flink.beforeExit(() -> stop(job, state));

        err.println(
            "Monitoring %s; writing to %s. Ctrl-C stops."
                .formatted(
                    String.join(", ", monitor.inputTopics()),
                    String.join(", ", monitor.outputTopics())));
        try {
          watch(flink, job);
        } catch (InterruptedException interrupt) {
          stop(job, state);
        }
      }
    }
  }

  private JobClient start(KafkaMonitor monitor, EmbeddedFlink flink, StateDirectory state)
      throws Exception {
    StreamExecutionEnvironment env =
        flink.environment(
            new Configuration()
                .set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, state.uri())
                .set(RestartStrategyOptions.RESTART_STRATEGY, "exponential-delay")
                .set(
                    RestartStrategyOptions.RESTART_STRATEGY_EXPONENTIAL_DELAY_MAX_BACKOFF,
                    LONGEST_WAIT_TO_RESTART));
    ModelCatalog models = options.models();
    NoticeTopic notices = monitor.addTo(env, models);
    try {
      monitor.prepareKafka(env, err::println);
    } catch (KafkaConnection.Unreachable failure) {
      throw new InputException(String.valueOf(failure.getMessage()), failure);
    }
    notices.attach(true, err::println);
    if (kept == null) {
      err.println("note: without --state-dir, running batches are forgotten when this stops");
    }
    state.newest().ifPresent(saved -> err.println("Resuming from " + saved));
    return KafkaMonitor.submit(env, models, env::executeAsync);
  }

  /** Flink retries without end and its log is hidden, so each new cause of a restart is shown. */
  private void watch(EmbeddedFlink flink, JobClient job)
      throws InterruptedException, ExecutionException {
    CompletableFuture<JobExecutionResult> result = job.getJobExecutionResult();
    String reported = "";
    while (true) {
      try {
        result.get(POLL_SECONDS, TimeUnit.SECONDS);
        return;
      } catch (TimeoutException stillRunning) {
        flink.requireAlive();
        String failure = flink.lastFailure(job.getJobID()).orElse(reported);
        if (!failure.equals(reported)) {
          err.println("warning: restarting from the last checkpoint after " + failure);
          reported = failure;
        }
      }
    }
  }

  /** A savepoint commits the open transactions, which would otherwise hold up every reader. */
  private void stop(JobClient job, StateDirectory state) {
    try {
      job.stopWithSavepoint(false, state.uri(), SavepointFormatType.CANONICAL)
          .get(STOP_SECONDS, TimeUnit.SECONDS);
      err.println(kept == null ? "Stopped." : "Stopped; the state is in " + kept.location());
    } catch (ExecutionException | TimeoutException failure) {
      err.println("warning: could not stop cleanly; the next run repeats the last few seconds");
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
