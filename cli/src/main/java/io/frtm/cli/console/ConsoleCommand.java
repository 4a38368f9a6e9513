package io.frtm.cli.console;

import io.frtm.console.ConsoleSettings;
import io.frtm.console.LiveConsole;
import io.frtm.console.feed.KafkaFeed;
import io.frtm.console.feed.Topic;
import io.frtm.console.store.Database;
import io.frtm.core.data.InputException;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.job.kafka.KafkaOptions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code frtm console}. */
@Command(
    name = "console",
    description =
        "Serve the live screen of a job's topics, or of a run folder, and send its alarms on.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class ConsoleCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "RUN_DIR",
      arity = "0..1",
      description = "The folder that 'frtm monitor --out' wrote; none with --kafka.")
  private @Nullable Path run;

  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Option(
      names = "--model",
      paramLabel = "FILE|DIR",
      description = "With --kafka, the job's model or folder of models.")
  private @Nullable Path models;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder of the database. Without it: frtm-console, or RUN_DIR/console.")
  private @Nullable Path data;

  @Mixin private AccessOptions access = new AccessOptions();
  @Mixin private NotifyOptions notify = new NotifyOptions();

  @Option(names = "--keep-days", paramLabel = "N", description = "How long batches are kept.")
  private int keepDays = (int) ConsoleSettings.KEEP.toDays();

  @Option(
      names = "--stale-seconds",
      paramLabel = "N",
      description = "The least time without a score after which a batch shows as having no data.")
  private int staleSeconds = (int) ConsoleSettings.STALE_AFTER.toSeconds();

  @Option(
      names = "--backup",
      paramLabel = "FILE",
      description = "Copy the database to FILE, and serve nothing.")
  private @Nullable Path backup;

  @Option(names = "--scores-topic", paramLabel = "NAME", description = "As for the job.")
  private String scoresTopic = "frtm.scores";

  @Option(names = "--events-topic", paramLabel = "NAME", description = "As for the job.")
  private String eventsTopic = "frtm.events";

  @Option(names = "--rejected-topic", paramLabel = "NAME", description = "As for the job.")
  private String rejectedTopic = "frtm.rejected";

  @Option(names = "--notices-topic", paramLabel = "NAME", description = "As for the job.")
  private String noticesTopic = "frtm.notices";

  @Mixin private ReadOptionsMixin read = new ReadOptionsMixin();

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Path folder =
        Objects.requireNonNullElse(
            data, run == null ? Path.of("frtm-console") : run.resolve("console"));
    if (backup != null) {
      Database.backUp(folder, backup);
      out.println("Wrote " + backup);
      return 0;
    }
    try (LiveConsole console = start(settings(folder))) {
      out.println(
          "The console is at " + console.url() + "/ and its data in " + folder + ". Ctrl-C stops.");
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }

  private ConsoleSettings settings(Path folder) {
    if (keepDays < 1 || staleSeconds < 1) {
      throw new InputException("--keep-days and --stale-seconds must be at least 1");
    }
    return new ConsoleSettings(
        folder,
        access.access(),
        notify.receivers(),
        notify.signer(),
        Duration.ofDays(keepDays),
        Duration.ofSeconds(staleSeconds),
        spec.commandLine().getErr()::println);
  }

  private LiveConsole start(ConsoleSettings settings) {
    if (run != null) {
      if (kafka.isGiven() || models != null || !settings.receivers().isEmpty()) {
        throw new InputException(
            "a run folder is finished and holds its own models: leave out --kafka, --model and --notify");
      }
      return LiveConsole.ofFolder(run, settings);
    }
    if (!kafka.isGiven() || models == null) {
      throw new InputException("give --kafka HOST:PORT and --model FILE|DIR, or a run folder");
    }
    return LiveConsole.ofKafka(
        new KafkaFeed.KafkaAccess(
            kafka.connection().properties(Map.of()), topics(), read.options()),
        models,
        settings);
  }

  private Map<String, Topic> topics() {
    try {
      return Map.of(
          kafka.samplesTopic(),
          Topic.SAMPLES,
          kafka.samplesTopic() + ".cut",
          Topic.SAMPLES,
          scoresTopic,
          Topic.SCORES,
          eventsTopic,
          Topic.EVENTS,
          rejectedTopic,
          Topic.REJECTIONS,
          noticesTopic,
          Topic.NOTICES);
    } catch (IllegalArgumentException twice) {
      throw new InputException("each kind of record needs a topic of its own", twice);
    }
  }
}
