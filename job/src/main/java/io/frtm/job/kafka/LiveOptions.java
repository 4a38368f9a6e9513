package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import io.frtm.input.options.ReadOptions;
import io.frtm.job.scoring.Policy;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.apache.flink.util.TimeUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of a job that reads from Kafka. */
public final class LiveOptions {
  /** Whether a record may be written twice after a failure. */
  enum Delivery {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
  }

  @Option(names = "--scores-topic", paramLabel = "NAME", description = "The topic for scores.")
  String scoresTopic = "frtm.scores";

  @Option(names = "--events-topic", paramLabel = "NAME", description = "The topic for events.")
  String eventsTopic = "frtm.events";

  @Option(
      names = "--rejected-topic",
      paramLabel = "NAME",
      description = "The topic for rejections.")
  String rejectedTopic = "frtm.rejected";

  @Option(
      names = "--notices-topic",
      paramLabel = "NAME",
      description = "The topic for notices about models, or none; frtm.notices unless set.")
  @Nullable String noticesTopic;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "The consumer group, which also names transactions. One for each job.")
  String group = "frtm";

  @Option(
      names = "--delivery",
      paramLabel = "MODE",
      defaultValue = "exactly-once",
      converter = DeliveryConverter.class,
      description =
          "exactly-once: output shows at each checkpoint. at-least-once: at once, but may repeat.")
  Delivery delivery = Delivery.EXACTLY_ONCE;

  @Option(
      names = "--checkpoint-interval",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "Time between checkpoints. Without it: the cluster's setting, or 1s (5s while slow).")
  @Nullable Duration checkpointInterval;

  @Option(
      names = "--on-model-change",
      paramLabel = "MODE",
      defaultValue = "finish",
      description =
          "After an upgrade, running batches finish on their old model, or replay on the new one.")
  Policy.ModelChange onModelChange = Policy.ModelChange.FINISH;

  @Option(
      names = "--reorder-window",
      paramLabel = "TIME",
      defaultValue = "0s",
      converter = DurationConverter.class,
      description = "How long a sample waits for earlier ones of its batch.")
  Duration reorderWindow = Duration.ZERO;

  @Option(
      names = "--silent-after",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "Time without a sample that raises an alarm. Without it: 10min, or more for slow sampling.")
  @Nullable Duration silentAfter;

  @Option(
      names = "--close-after",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description =
          "Time without a sample that closes a batch. Without it: six times --silent-after,"
              + " or a typical batch's duration if that is longer.")
  @Nullable Duration closeAfter;

  @Option(
      names = "--forget-after",
      paramLabel = "TIME",
      defaultValue = "1h",
      converter = DurationConverter.class,
      description = "Time after a batch's end until its id may be used again.")
  Duration forgetAfter = Duration.ofHours(1);

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "Keeps running batches here, so that the next run resumes them.")
  private @Nullable String stateFolder;

  @Option(
      names = "--dry-run",
      description = "Checks the options and the models, and starts nothing.")
  private boolean dryRun;

  public Optional<StateDirectory> stateDirectory() {
    return Optional.ofNullable(stateFolder).map(StateDirectory::new);
  }

  public boolean isDryRun() {
    return dryRun;
  }

  Policy policy(ReadOptions read) {
    if (silentAfter != null && closeAfter != null && closeAfter.compareTo(silentAfter) < 0) {
      throw new InputException("--close-after must be no shorter than --silent-after");
    }
    for (Duration limit : new Duration[] {silentAfter, closeAfter}) {
      if (limit != null && limit.compareTo(reorderWindow) <= 0) {
        throw new InputException(
            "--silent-after and --close-after must be longer than --reorder-window, and than 0s");
      }
    }
    OptionalDouble unit = read.timeUnitSeconds();
    return new Policy(
        Policy.Input.LIVE,
        unit.isPresent() ? unit.getAsDouble() : null,
        onModelChange,
        silentAfter,
        closeAfter,
        forgetAfter);
  }

  private static final class DeliveryConverter implements ITypeConverter<Delivery> {
    @Override
    public Delivery convert(String mode) {
      return switch (mode.toLowerCase(Locale.ROOT).replace('_', '-')) {
        case "exactly-once" -> Delivery.EXACTLY_ONCE;
        case "at-least-once" -> Delivery.AT_LEAST_ONCE;
        default ->
            throw new TypeConversionException(
                "expected exactly-once or at-least-once, not '" + mode + "'");
      };
    }
  }

  private static final class DurationConverter implements ITypeConverter<Duration> {
    /** Flink would take a bare number as milliseconds, which is rarely what was meant. */
    private static final Pattern WITH_UNIT = Pattern.compile("0|\\d{1,9} ?(ms|s|m|min|h|d)");

    @Override
    public Duration convert(String text) {
      if (!WITH_UNIT.matcher(text).matches()) {
        throw new TypeConversionException(
            "expected a whole number and a unit, such as 500ms, 30s, 10min, 2h or 1d, not '"
                + text
                + "'");
      }
      return TimeUtils.parseDuration(text);
    }
  }
}
