package io.frtm.cli.simulate;

import io.frtm.core.data.InputException;
import io.frtm.simulation.DataSet;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudySimulator;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code frtm simulate study}. */
@Command(name = "study", description = "Curves of the paper's simulation study: one variable, y.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulateStudyCommand extends DataSetCommand {

  @Option(
      names = "--scenario",
      paramLabel = "S1|S2",
      converter = ScenarioName.class,
      description = "Simple (S1) or rippled (S2) changes of pace.")
  private Scenario scenario = Scenario.S1;

  @Option(
      names = "--misalignment",
      paramLabel = "M1|M2|M3",
      description = "How much the pace of good batches varies, from heavy to slight.")
  private Misalignment misalignment = Misalignment.M1;

  @Mixin private ShiftOptions shifts;

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = Count.class,
      description = "Samples in each batch.")
  private int samples = StudySimulator.PAPER_SAMPLES;

  SimulateStudyCommand() {
    super(250, 250, 200, 25);
  }

  @Override
  DataSet dataSet() {
    if (samples < 2) {
      throw new InputException("--samples must be at least 2, not " + samples);
    }
    StudySimulator simulator = new StudySimulator(scenario, misalignment, samples, seed);
    Stream<SimulatedBatch> shifted =
        shifts.shifts().stream()
            .flatMap(
                shift ->
                    DataSet.draw(shift.name(), faulty, (id, number) -> simulator.batch(id, shift)));
    BiFunction<String, Integer, SimulatedBatch> normal = (id, number) -> simulator.batch(id, null);
    return new DataSet(
        StudySimulator.VARIABLES,
        DataSet.draw("train", train, normal),
        DataSet.draw("tuning", tuning, normal),
        Stream.concat(DataSet.draw("good", good, normal), shifted));
  }
}
