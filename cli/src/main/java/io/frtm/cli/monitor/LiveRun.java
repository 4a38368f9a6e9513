package io.frtm.cli.monitor;

import io.frtm.core.data.InputException;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.job.MonitorOptions;
import io.frtm.job.kafka.KafkaConnection;
import io.frtm.job.kafka.KafkaMonitor;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Runs the Kafka job on an embedded Flink until it is interrupted, and then stops it cleanly. */
final class LiveRun {
  private static final int STOP_SECONDS = 30;
  private static final int POLL_SECONDS = 1;

  private final MonitorOptions options;
  private final @Nullable Path stateFolder;
  private final PrintWriter err;

  LiveRun(MonitorOptions options, @Nullable Path stateFolder, PrintWriter err) {
    this.options = options;
    this.stateFolder = stateFolder;
    this.err = err;
  }

  void untilStopped() throws Exception {
    KafkaMonitor monitor = options.kafkaMonitor();
    try (EmbeddedFlink flink = EmbeddedFlink.start(options.parallelism(1));
        StateFolder state =
            new StateFolder(
                stateFolder == null ? flink.scratchFolder().resolve("state") : stateFolder)) {
      StreamExecutionEnvironment env = flink.environment(state.settings());
      monitor.addTo(env, options.models());
      try {
        monitor.ensureTopics(err::println);
      } catch (KafkaConnection.Unreachable failure) {
        throw new InputException(String.valueOf(failure.getMessage()), failure);
      }
      if (stateFolder == null) {
        err.println("note: without --state-dir, running batches are forgotten when this stops");
      }
      state.newest().ifPresent(saved -> err.println("Resuming from " + saved));
      JobClient job = env.executeAsync(KafkaMonitor.JOB_NAME);
      flink.beforeExit(() -> stop(job, state));
      List<String> topics = monitor.topics();
      err.println(
          "Monitoring %s; writing to %s. Ctrl-C stops."
              .formatted(topics.get(0), String.join(", ", topics.subList(1, topics.size()))));
      try {
        watch(flink, job);
      } catch (InterruptedException interrupt) {
        stop(job, state);
      }
    }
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
        String failure = flink.lastFailure(job.getJobID()).orElse(reported);
        if (!failure.equals(reported)) {
          err.println("warning: restarting from the last checkpoint after " + failure);
          reported = failure;
        }
      }
    }
  }

  /** A savepoint commits the open transactions, which would otherwise hold up every reader. */
  private void stop(JobClient job, StateFolder state) {
    try {
      job.stopWithSavepoint(false, state.uri(), SavepointFormatType.CANONICAL)
          .get(STOP_SECONDS, TimeUnit.SECONDS);
      err.println(stateFolder == null ? "Stopped." : "Stopped; the state is in " + stateFolder);
    } catch (ExecutionException | TimeoutException failure) {
      err.println("warning: could not stop cleanly; the next run repeats the last few seconds");
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
  }
}
