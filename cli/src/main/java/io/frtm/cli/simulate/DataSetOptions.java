package io.frtm.cli.simulate;

import io.frtm.simulation.DataSet;
import java.nio.file.Path;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that every simulator has. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DataSetOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Where to write train.csv, tuning.csv, test.csv and labels.csv.")
  private Path out;

  @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
  private long seed = 1;

  long seed() {
    return seed;
  }

  void write(DataSet data) {
    data.write(out, spec.commandLine().getOut());
  }
}
