package io.frtm.job;

import io.frtm.core.data.InputException;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.job.files.FileMonitor;
import io.frtm.job.files.FileSummary;
import io.frtm.job.kafka.KafkaMonitor;
import io.frtm.job.kafka.KafkaOptions;
import io.frtm.job.kafka.LiveOptions;
import io.frtm.job.scoring.ModelCatalog;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The options of {@code frtm monitor}, which the job takes on a cluster too. */
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class MonitorOptions {
  private static final String KAFKA = "kafka";
  private static final String LIVE = "live";

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SAMPLES",
      arity = "0..*",
      showDefaultValue = CommandLine.Help.Visibility.NEVER,
      description = "Files or folders of samples; none with --kafka.")
  private List<String> samples = new ArrayList<>();

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE|DIR",
      description = "A model, or a folder with <recipe>.frtm for each recipe.")
  private String model;

  @Option(names = "--out", paramLabel = "DIR", description = "The folder for the results of files.")
  private @Nullable String out;

  @Option(
      names = "--still-running",
      description = "A batch does not end with its last row in the files.")
  private boolean stillRunning;

  @Option(
      names = "--parallelism",
      paramLabel = "N",
      description = "The number of tasks that score. It changes no value.")
  private @Nullable Integer parallelism;

  @Mixin private ReadOptionsMixin read = new ReadOptionsMixin();

  @Mixin(name = KAFKA)
  private KafkaOptions kafka = new KafkaOptions();

  @Mixin(name = LIVE)
  private LiveOptions live = new LiveOptions();

  /** Throws {@link InputException} unless the options are all for files or all for Kafka. */
  public void validate(CommandLine.ParseResult given) {
    if (parallelism != null && (parallelism < 1 || parallelism > KafkaMonitor.MAX_PARALLELISM)) {
      throw new InputException("--parallelism must be from 1 to " + KafkaMonitor.MAX_PARALLELISM);
    }
    if (isLive()) {
      if (!samples.isEmpty() || out != null || stillRunning) {
        throw new InputException(
            "with --kafka, samples and results are in topics: leave out the files, --out and"
                + " --still-running ('frtm replay' sends files to Kafka)");
      }
      return;
    }
    if (samples.isEmpty()) {
      throw new InputException("name the files of samples, or give --kafka HOST:PORT");
    }
    if (out == null) {
      throw new InputException("say where the results go, with --out DIR");
    }
    for (String mixin : List.of(KAFKA, LIVE)) {
      for (OptionSpec option : Objects.requireNonNull(spec.mixins().get(mixin)).options()) {
        if (given.hasMatchedOption(option.longestName())) {
          throw new InputException(option.longestName() + " applies only with --kafka");
        }
      }
    }
  }

  public boolean isLive() {
    return kafka.isGiven();
  }

  public int parallelism(int otherwise) {
    return parallelism == null ? otherwise : parallelism;
  }

  public String out() {
    return Objects.requireNonNull(out);
  }

  public ModelCatalog models() {
    return ModelCatalog.read(model);
  }

  public boolean hasParallelism() {
    return parallelism != null;
  }

  public LiveOptions live() {
    return live;
  }

  /** Checks the files against the models. */
  public FileMonitor fileMonitor(Consumer<String> notes) {
    return FileMonitor.survey(samples, models(), read.options(), stillRunning, notes);
  }

  /** Scores the files; {@code env} is in batch mode. */
  public FileSummary monitorFiles(StreamExecutionEnvironment env, Consumer<String> notes)
      throws Exception {
    return fileMonitor(notes).run(env, out());
  }

  /** Builds the job and throws it away, which checks all that can be checked without Kafka. */
  public String dryRun() {
    kafkaMonitor().addTo(new StreamExecutionEnvironment(), models());
    return "The options and the models are usable.";
  }

  void onCluster() {
    kafka.leaveSystemPropertiesAlone();
  }

  public KafkaMonitor kafkaMonitor() {
    return new KafkaMonitor(kafka, live, read.options());
  }
}
