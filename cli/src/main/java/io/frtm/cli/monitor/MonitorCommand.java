package io.frtm.cli.monitor;

import io.frtm.console.view.AlarmWords;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.Locations;
import io.frtm.job.MonitorOptions;
import io.frtm.job.files.FileSummary;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frtm monitor}: scores files or a Kafka topic on an embedded Flink. */
@Command(name = "monitor", description = "Score batches against a model, from files or Kafka.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class MonitorCommand implements Callable<Integer> {
  private static final int MOST_TASKS_BY_DEFAULT = 8;
  private static final int SHOWN_ALARMS = 10;

  @Spec private CommandSpec spec;
  @Mixin private MonitorOptions options = new MonitorOptions();

  @Option(
      names = "--state-dir",
      paramLabel = "DIR",
      description = "With --kafka, keeps running batches here, so that the next run resumes them.")
  private @Nullable Path stateFolder;

  @Option(
      names = "--dry-run",
      description = "With --kafka, checks the options and the models, and starts nothing.")
  private boolean dryRun;

  @Override
  public Integer call() throws Exception {
    options.validate(spec.commandLine().getParseResult());
    PrintWriter err = spec.commandLine().getErr();
    if (options.isLive() && dryRun) {
      options.kafkaMonitor().addTo(new StreamExecutionEnvironment(), options.models());
      spec.commandLine().getOut().println("The options and the models are usable.");
      return 0;
    }
    if (options.isLive()) {
      new LiveRun(options, stateFolder, err).untilStopped();
      return 0;
    }
    if (stateFolder != null || dryRun) {
      throw new InputException("--state-dir and --dry-run apply only with --kafka");
    }
    int cores = Math.min(MOST_TASKS_BY_DEFAULT, Runtime.getRuntime().availableProcessors());
    try (EmbeddedFlink flink = EmbeddedFlink.start(options.parallelism(cores))) {
      FileSummary summary = options.monitorFiles(flink.batchEnvironment(), err::println);
      if (summary.rejections().total() > 0) {
        err.println(summary.rejections().summary());
      }
      PrintWriter out = spec.commandLine().getOut();
      out.println(summary.describe());
      printAlarms(new RunFolder(Path.of(Locations.path(options.out()).getPath())), out);
      out.println("The results are in " + options.out() + "; 'frtm report' draws them.");
    }
    return 0;
  }

  private static void printAlarms(RunFolder run, PrintWriter out) {
    Set<String> alarmed = new HashSet<>();
    List<String> shown = new ArrayList<>();
    Set<String> missing = new TreeSet<>();
    run.forEachEvent(
        event -> {
          if (event.alarm() instanceof AlarmChange.Raised alarm
              && alarmed.add(event.batchId())
              && shown.size() < SHOWN_ALARMS) {
            String line = event.batchId() + " at " + event.time() + ": " + AlarmWords.why(alarm);
            // A terminal would act on control characters in a name.
            shown.add(line.replaceAll("\\p{Cc}", "?"));
          } else if (event.summary() != null) {
            missing.addAll(event.summary().missing());
          }
        });
    if (!missing.isEmpty()) {
      out.println("Left out of some batches, for want of values: " + Texts.list(missing));
    }
    if (alarmed.isEmpty()) {
      out.println("No batch raised an alarm.");
      return;
    }
    out.printf(
        Locale.ROOT,
        "%,d %s raised an alarm:%n",
        alarmed.size(),
        alarmed.size() == 1 ? "batch" : "batches");
    shown.forEach(line -> out.println("  " + line));
    if (alarmed.size() > shown.size()) {
      out.printf(Locale.ROOT, "  and %,d more%n", alarmed.size() - shown.size());
    }
  }
}
