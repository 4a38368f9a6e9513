package io.frtm.cli.simulate;

import io.frtm.simulation.DataSet;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every simulator has. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
abstract class DataSetCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write train.csv, tuning.csv, test.csv and labels.csv.")
  private Path out;

  @Option(
      names = "--train",
      paramLabel = "N",
      converter = Count.class,
      description = "Training batches.")
  int train;

  @Option(
      names = "--tuning",
      paramLabel = "N",
      converter = Count.class,
      description = "Tuning batches.")
  int tuning;

  @Option(
      names = "--good",
      paramLabel = "N",
      converter = Count.class,
      description = "Good test batches.")
  int good;

  @Option(
      names = "--faulty",
      paramLabel = "N",
      converter = Count.class,
      description = "Test batches for each fault.")
  int faulty;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  long seed = 1;

  /** Sets the defaults, which differ between the simulators. */
  DataSetCommand(int train, int tuning, int good, int faulty) {
    this.train = train;
    this.tuning = tuning;
    this.good = good;
    this.faulty = faulty;
  }

  /** Refuses bad options at once, so that no file is touched. */
  abstract DataSet dataSet();

  void write(Path folder, PrintWriter stdout, PrintWriter stderr) throws Exception {
    dataSet().write(folder, stdout);
  }

  @Override
  public final Integer call() throws Exception {
    write(out, spec.commandLine().getOut(), spec.commandLine().getErr());
    return 0;
  }
}
