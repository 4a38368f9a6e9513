package io.frtm.cli.simulate;

import io.frtm.simulation.DataSet;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.penicillin.CultureVariation;
import io.frtm.simulation.penicillin.FermenterFault;
import io.frtm.simulation.penicillin.PenicillinSimulator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code frtm simulate penicillin}. */
@Command(
    name = "penicillin",
    description = "Fed-batch penicillin fermentations: 11 variables, with time in hours.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulatePenicillinCommand extends DataSetCommand {

  @Option(
      names = "--variation",
      paramLabel = "D1|D2|D3|D4",
      description =
          "How good batches differ: normal (D1) or other (D2) initial conditions, kinetics too (D3), two strains (D4).")
  private CultureVariation variation = CultureVariation.D1;

  @Option(
      names = "--fault",
      paramLabel = "1..15",
      split = ",",
      description = "The faults to simulate. Without it: all 15.")
  private @Nullable List<Integer> faults;

  @Option(
      names = "--magnitude",
      paramLabel = "SIZE",
      description =
          "The size of the fault, in its own unit. Without it: the benchmark's sizes in turn, largest first.")
  private @Nullable Double magnitude;

  @Option(
      names = "--onset",
      paramLabel = "HOURS",
      description = "When faults begin. Without it: at random, from 20 to 70 %% of the batch.")
  private @Nullable Double onset;

  @Option(names = "--interval", paramLabel = "HOURS", description = "Time between samples.")
  private double interval = 1;

  @Option(
      names = "--hours",
      paramLabel = "HOURS",
      description =
          "Where to stop recording. Without it: when the feed is used up, after about 460 h.")
  private @Nullable Double hours;

  SimulatePenicillinCommand() {
    super(100, 100, 40, 4);
  }

  @Override
  DataSet dataSet() {
    double recorded = hours == null ? PenicillinSimulator.WHOLE_BATCH : hours;
    PenicillinSimulator simulator = new PenicillinSimulator(variation, interval, recorded, seed);
    List<FermenterFault> chosen = FermenterFault.numbered(faults);
    if (magnitude != null) {
      for (FermenterFault fault : chosen) {
        fault.checkMagnitude(magnitude);
      }
    }
    if (onset != null) {
      simulator.checkOnset(onset);
    }
    BiFunction<String, Integer, SimulatedBatch> normal = (id, number) -> simulator.good(id);
    return new DataSet(
        PenicillinSimulator.VARIABLES,
        DataSet.draw("train", train, normal),
        DataSet.draw("tuning", tuning, normal),
        Stream.concat(
            DataSet.draw("good", good, normal),
            chosen.stream().flatMap(fault -> faultyBatches(simulator, fault))));
  }

  private Stream<SimulatedBatch> faultyBatches(
      PenicillinSimulator simulator, FermenterFault fault) {
    return DataSet.draw(
        fault.prefix(),
        faulty,
        (id, number) ->
            simulator.faulty(
                id,
                fault,
                magnitude == null ? fault.magnitudeOf(number) : magnitude,
                onset == null ? simulator.randomOnset(id) : onset));
  }
}
