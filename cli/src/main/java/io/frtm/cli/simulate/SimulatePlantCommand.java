package io.frtm.cli.simulate;

import io.frtm.simulation.DataSet;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.reactor.ReactorSimulator;
import io.frtm.simulation.tags.SimulatedTags;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code frtm simulate plant}. */
@Command(
    name = "plant",
    description =
        "A jacketed reactor with a recipe of stages: 6 variables every 15 s for about 5 hours, and an end quality.")
final class SimulatePlantCommand extends DataSetCommand {
  @Option(
      names = "--with",
      paramLabel = "NAME",
      split = ",",
      description = "What makes the plant untidy: ${COMPLETION-CANDIDATES}.")
  private Set<Complication> complications = EnumSet.noneOf(Complication.class);

  @Option(
      names = "--fault",
      paramLabel = "NAME",
      split = ",",
      description = "The faults to simulate.")
  private Set<ReactorFault> faults = EnumSet.allOf(ReactorFault.class);

  @Mixin private TagOptions tags = new TagOptions();

  SimulatePlantCommand() {
    super(120, 0, 200, 12);
  }

  @Override
  void write(Path folder, PrintWriter stdout, PrintWriter stderr) throws Exception {
    SimulatedTags simulated = tags.checked();
    super.write(folder, stdout, stderr);
    tags.apply(simulated, this::dataSet, folder, stdout, stderr);
  }

  @Override
  DataSet dataSet() {
    ReactorSimulator plant = new ReactorSimulator(complications, seed);
    return new DataSet(
        ReactorSimulator.VARIABLES,
        plant.train(train),
        plant.tuning(train, tuning),
        plant.test(train + tuning, good, List.copyOf(faults), faulty));
  }
}
