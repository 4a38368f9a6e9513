package io.frtm.cli.monitor;

import io.frtm.console.view.AlarmWords;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RunFolder;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.Locations;
import io.frtm.job.MonitorOptions;
import io.frtm.job.files.FileMonitor;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code frtm monitor}: scores files or a Kafka topic in this process. */
@Command(name = "monitor", description = "Score batches against a model, from files or Kafka.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class MonitorCommand implements Callable<Integer> {
  private static final int MOST_TASKS_BY_DEFAULT = 8;
  private static final int SHOWN_ALARMS = 10;

  @Spec private CommandSpec spec;
  @Mixin private MonitorOptions options = new MonitorOptions();

  @Override
  public Integer call() throws Exception {
    options.validate(spec.commandLine().getParseResult());
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    if (options.live().isDryRun()) {
      out.println(options.dryRun());
    } else if (options.isLive()) {
      new LiveRun(options, err).untilStopped();
    } else {
      FileSummary summary = score(options.fileMonitor(err::println));
      if (summary.rejections().total() > 0) {
        err.println(summary.rejections().summary());
      }
      out.println(summary.describe());
      printAlarms(new RunFolder(Path.of(Locations.path(options.out()).getPath())), out);
      out.println("The results are in " + options.out() + "; 'frtm report' draws them.");
    }
    return 0;
  }

  private FileSummary score(FileMonitor monitor) throws Exception {
    if (monitor.isSmall() && !options.hasParallelism()) {
      return monitor.runHere(options.out());
    }
    int cores = Math.min(MOST_TASKS_BY_DEFAULT, Runtime.getRuntime().availableProcessors());
    try (EmbeddedFlink flink = EmbeddedFlink.start(options.parallelism(cores))) {
      return monitor.run(flink.batchEnvironment(), options.out());
    }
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
            String unit = event.situation().unit();
            String line =
                event.batchId()
                    + (unit == null ? "" : " on " + unit)
                    + " at "
                    + event.time()
                    + ": "
                    + AlarmWords.why(alarm);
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
