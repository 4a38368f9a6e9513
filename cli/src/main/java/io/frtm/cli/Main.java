package io.frtm.cli;

import io.frtm.cli.compare.CompareCommand;
import io.frtm.cli.console.ConsoleCommand;
import io.frtm.cli.demo.DemoCommand;
import io.frtm.cli.evaluate.EvaluateCommand;
import io.frtm.cli.model.InspectCommand;
import io.frtm.cli.model.TrainCommand;
import io.frtm.cli.monitor.MonitorCommand;
import io.frtm.cli.monitor.ReplayCommand;
import io.frtm.cli.plant.BridgeCommand;
import io.frtm.cli.register.RegisterCommand;
import io.frtm.cli.report.ReportCommand;
import io.frtm.cli.simulate.SimulateCommand;
import io.frtm.cli.study.StudyCommand;
import io.frtm.core.data.InputException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** Entry point: picks the subcommand and turns failures into messages and exit statuses. */
@Command(
    name = "frtm",
    description = "Live fault detection for batch processes.",
    mixinStandardHelpOptions = true,
    version = "frtm 0.1.0",
    showDefaultValues = true,
    sortOptions = false,
    usageHelpAutoWidth = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          MonitorCommand.class,
          ReplayCommand.class,
          BridgeCommand.class,
          ConsoleCommand.class,
          EvaluateCommand.class,
          CompareCommand.class,
          ReportCommand.class,
          TrainCommand.class,
          InspectCommand.class,
          RegisterCommand.class,
          SimulateCommand.class,
          StudyCommand.class,
          CommandLine.HelpCommand.class);

  private boolean verbose;

  @Option(
      names = "--verbose",
      scope = ScopeType.INHERIT,
      description = "Show Flink's log and stack traces.")
  void setVerbose(boolean verbose) {
    this.verbose = verbose;
    if (verbose) {
      // Read by log4j2.properties when the first logger is made.
      System.setProperty("frtm.log.level", "INFO");
    }
  }

  public static void main(String[] args) {
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            args));
  }

  /** Runs one command in this process and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    Main main = new Main();
    CommandLine line = new CommandLine(main);
    commandsFor(args).forEach(line::addSubcommand);
    int status =
        line.setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((problem, given) -> reportUsage(problem))
            .setExecutionExceptionHandler(main::reportFailure)
            .execute(args);
    out.flush();
    err.flush();
    return status;
  }

  /** Only the one that is named first, if any: reading the options of all takes a while. */
  private static List<Class<?>> commandsFor(String[] args) {
    return COMMANDS.stream()
        .filter(command -> command != CommandLine.HelpCommand.class)
        .filter(
            command ->
                args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0]))
        .findFirst()
        .<List<Class<?>>>map(List::of)
        .orElse(COMMANDS);
  }

  private static int reportUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("error: " + problem.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private int reportFailure(Exception failure, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    if (verbose) {
      failure.printStackTrace(err);
    }
    Throwable root = failure;
    // Flink wraps what a task throws in several layers.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException) {
        err.println("error: " + cause.getMessage());
        return BAD_INPUT;
      }
      root = cause;
    }
    err.println("error: " + root + (verbose ? "" : " (--verbose shows more)"));
    return FAILURE;
  }
}
