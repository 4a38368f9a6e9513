package io.frtm.simulation.study;

import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.Shift;
import io.frtm.simulation.paper.StudySimulator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Section 3 of the paper. */
public final class SimulationStudy extends StudyDesign {
  private final Sizes sizes;
  private final Set<Scenario> scenarios;
  private final Set<Misalignment> misalignments;
  private final List<Shift> shifts;

  public SimulationStudy(
      Sizes sizes, Set<Scenario> scenarios, Set<Misalignment> misalignments, List<Shift> shifts) {
    this.sizes = sizes;
    this.scenarios = scenarios;
    this.misalignments = misalignments;
    this.shifts = shifts;
  }

  @Override
  Stream<Trial> trials(int run, long runSeed) {

    return scenarios.stream()
        .flatMap(
            scenario ->
                misalignments.stream().map(level -> new StudySimulator(scenario, level, runSeed)))
        .map(this::trial);
  }

  private Trial trial(StudySimulator simulator) {
    Map<String, List<SimulatedBatch>> shifted = new LinkedHashMap<>();
    shifts.forEach(
        shift -> shifted.put(shift.name(), simulator.batches(shift.name(), sizes.faulty(), shift)));
    return new Trial(
        cell(simulator.scenario(), simulator.misalignment()),
        sizes.train(),
        simulator.good("train", sizes.mostTraining()),
        simulator.good("tuning", sizes.tuning()),
        simulator.batches("good", sizes.good(), null),
        shifted,
        Map.of());
  }

  @Override
  List<Figure> figures() {
    Map<Shift.Kind, SortedMap<Double, String>> groups = new TreeMap<>();
    for (Shift shift : shifts) {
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
