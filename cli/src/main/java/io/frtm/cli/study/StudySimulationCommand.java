package io.frtm.cli.study;

import io.frtm.cli.simulate.ScenarioName;
import io.frtm.cli.simulate.ShiftOptions;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.study.SimulationStudy;
import io.frtm.simulation.study.StudyDesign;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code frtm study simulation}: section 3 of the paper. */
@Command(
    name = "simulation",
    description = "One curve, with faults in its pace, its level or both.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudySimulationCommand extends SimulatedComparisonCommand {
  @Option(
      names = "--scenario",
      paramLabel = "S1|S2",
      split = ",",
      defaultValue = "S1,S2",
      converter = ScenarioName.class,
      description = "Simple (S1) or rippled (S2) changes of pace.")
  private Set<Scenario> scenarios;

  @Option(
      names = "--misalignment",
      paramLabel = "M1|M2|M3",
      split = ",",
      defaultValue = "M1,M2,M3",
      description = "How much the pace of good batches varies, from heavy to slight.")
  private Set<Misalignment> misalignments;

  @Mixin private ShiftOptions shifts;

  StudySimulationCommand() {
    super("frtm,noal,pw", 250, 250, 50);
  }

  @Override
  StudyDesign design() {
    return new SimulationStudy(sizes(), scenarios, misalignments, shifts.shifts());
  }
}
