package io.frtm.cli.study;

import io.frtm.cli.simulate.Misalignment;
import io.frtm.cli.simulate.Scenario;
import io.frtm.cli.simulate.ScenarioName;
import io.frtm.cli.simulate.Shift;
import io.frtm.cli.simulate.ShiftOptions;
import io.frtm.cli.simulate.SimulatedBatch;
import io.frtm.cli.simulate.StudySimulator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code frtm study simulation}: section 3 of the paper. */
@Command(
    name = "simulation",
    description = "One curve, with faults in its pace, its level or both.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SimulationStudy extends Study {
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

  SimulationStudy() {
    super(250, 250, 50);
  }

  @Override
  Stream<Trial> trials(long runSeed) {
    List<Shift> faults = shifts.shifts();
    return scenarios.stream()
        .flatMap(
            scenario ->
                misalignments.stream().map(level -> new StudySimulator(scenario, level, runSeed)))
        .map(simulator -> trial(simulator, faults));
  }

  private Trial trial(StudySimulator simulator, List<Shift> faults) {
    Map<String, List<SimulatedBatch>> shifted = new LinkedHashMap<>();
    faults.forEach(
        shift -> shifted.put(shift.name(), simulator.batches(shift.name(), faulty, shift)));
    return new Trial(
        cell(simulator.scenario(), simulator.misalignment()),
        simulator.good("train", mostTraining()),
        simulator.good("tuning", tuning),
        simulator.batches("good", good, null),
        shifted);
  }

  @Override
  List<Figure> figures() {
    Map<Shift.Kind, SortedMap<Double, String>> groups = new TreeMap<>();
    for (Shift shift : shifts.shifts()) {
      groups
          .computeIfAbsent(shift.kind(), kind -> new TreeMap<>(Map.of(0.0, Results.GOOD)))
          .put(shift.severity(), shift.name());
    }
    List<Figure> figures = new ArrayList<>();
    for (Scenario scenario : scenarios) {
      List<Figure.Panel> panels = new ArrayList<>();
      for (Misalignment level : misalignments) {
        String cell = cell(scenario, level);
        groups.forEach(
            (kind, points) -> panels.add(new Figure.Panel(cell + ", shift " + kind, cell, points)));
      }
      String name = "simulation-" + scenario.name().toLowerCase(Locale.ROOT);
      figures.add(new Figure(name, "Severity (0: good batches)", groups.size(), panels));
    }
    return figures;
  }

  private static String cell(Scenario scenario, Misalignment level) {
    return scenario + " " + level;
  }
}
