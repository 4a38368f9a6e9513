package io.frtm.cli.demo;

import io.frtm.cli.report.ReportCommand;
import io.frtm.cli.simulate.SimulateCommand;
import io.frtm.console.ConsoleSettings;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.job.MonitorOptions;
import io.frtm.job.files.FileSummary;
import io.frtm.trainer.TrainArguments;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code frtm demo}: runs the other commands on simulated reactors, and shows each one. */
@Command(
    name = "demo",
    description =
        "Simulate a plant of reactors, train on good batches, monitor others, and show them.")
@SuppressWarnings("NullAway.Init") // Filled in by picocli.
public final class DemoCommand implements Callable<Integer> {
  private static final int MOST_TASKS = 4;
  private static final int LIVE_SPEED = 60;
  private static final String SIMULATION =
      "--with waits,four-vessels --train 60 --good 20 --faulty 1";

  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to leave the data, the model, the scores and the report.")
  private Path path = Path.of("frtm-demo");

  @Option(
      names = "--live",
      description = "Run the plant through the live job into the console, in place of the report.")
  private boolean live;

  @Option(names = "--port", paramLabel = "PORT", description = "With --live, the console's port.")
  private int port = ConsoleSettings.PORT;

  @Override
  public Integer call() throws Exception {
    PrintWriter out = spec.commandLine().getOut();
    int tasks = Math.min(MOST_TASKS, Runtime.getRuntime().availableProcessors());
    try (DemoFolder folder = DemoFolder.claim(path);
        EmbeddedFlink flink = EmbeddedFlink.start(tasks)) {
      out.println("Each step shows the command that repeats it. In a checkout, frtm is ./frtm.");
      simulate(folder);
      train(folder, flink);
      if (live) {
        // Ctrl-C skips the folder's closing.
        folder.recordFiles();
        out.println();
        out.println("3. Monitor four reactors live.");
        LiveDemo.run(flink, path.resolve(DemoFolder.MODEL).toAbsolutePath(), port, LIVE_SPEED, out);
      } else {
        monitor(folder);
        report(folder);
      }
    }
    return 0;
  }

  private void report(DemoFolder folder) {
    PrintWriter out = spec.commandLine().getOut();
    Path report =
        parsed(new ReportCommand(), step("4. Draw the results.", "report", folder.name()))
            .write(spec.commandLine().getErr());
    out.println();
    out.println("To see the rates of false alarms and detection:");
    out.println(shown("evaluate", folder.name(), "--labels", folder.file(DemoFolder.LABELS)));
    out.println();
    Scorecard.read(path).lines().forEach(out::println);
    out.println();
    out.println("Open the report in a browser: " + report.toAbsolutePath().normalize());
    out.println("Or watch the plant live: frtm demo --live");
  }

  private void simulate(DemoFolder folder) throws Exception {
    String[] arguments =
        step(
            "1. Simulate four reactors that run a recipe of stages, with waits for the operator.",
            "simulate",
            Stream.concat(
                    Stream.of("plant", "--out", folder.name()),
                    Arrays.stream(SIMULATION.split(" ")))
                .toArray(String[]::new));
    CommandLine command = new CommandLine(new SimulateCommand()).setExpandAtFiles(false);
    command.setOut(spec.commandLine().getOut());
    ((Callable<?>) command.parseArgs(arguments).subcommand().commandSpec().userObject()).call();
  }

  private void train(DemoFolder folder, EmbeddedFlink flink) {
    String[] arguments =
        step(
            "2. Learn what a good batch looks like.",
            "train",
            folder.file(DemoFolder.TRAIN),
            "--quality",
            folder.file(DemoFolder.QUALITY),
            "--model",
            folder.file(DemoFolder.MODEL));
    parsed(new TrainArguments(), arguments)
        .run(flink.batchEnvironment(), spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  private void monitor(DemoFolder folder) throws Exception {
    String[] arguments =
        step(
            "3. Monitor other batches, sample by sample, without their labels.",
            "monitor",
            folder.file(DemoFolder.TEST),
            "--model",
            folder.file(DemoFolder.MODEL),
            "--out",
            folder.name());
    FileSummary summary =
        parsed(new MonitorOptions(), arguments)
            .fileMonitor(spec.commandLine().getErr()::println)
            .runHere(folder.name());
    spec.commandLine().getOut().println(summary.describe());
  }

  /** Prints a step's command and returns its arguments, so that what is shown is what runs. */
  private String[] step(String title, String command, String... arguments) {
    PrintWriter out = spec.commandLine().getOut();
    out.println();
    out.println(title);
    out.println(shown(command, arguments));
    return arguments;
  }

  private static <T> T parsed(T options, String[] arguments) {
    new CommandLine(options)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .parseArgs(arguments);
    return options;
  }

  private static String shown(String command, String... arguments) {
    return Arrays.stream(arguments)
        .map(DemoCommand::forShell)
        .collect(Collectors.joining(" ", "$ frtm " + command + " ", ""));
  }

  private static String forShell(String word) {
    return word.matches("[\\w./,-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
