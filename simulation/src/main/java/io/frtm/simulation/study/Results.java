package io.frtm.simulation.study;

import io.frtm.simulation.evaluation.Estimate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** Every run's verdicts, and the means and standard errors of their figures over runs. */
final class Results {
  /** The group of good test batches. */
  static final String GOOD = "good";

  /** The group of all faulty test batches together. */
  static final String FAULTY = "all faults";

  private final Map<Arm, Map<String, SortedMap<Integer, List<Verdict>>>> verdicts =
      new LinkedHashMap<>();

  /** Adds a trial's verdicts, by group. Trials of one arm and run are pooled. */
  void add(Arm arm, int run, Map<String, List<Verdict>> trial) {
    trial.forEach(
        (group, batches) ->
            verdicts
                .computeIfAbsent(arm, key -> new LinkedHashMap<>())
                .computeIfAbsent(group, key -> new TreeMap<>())
                .computeIfAbsent(run, key -> new ArrayList<>())
                .addAll(batches));
  }

  List<Arm> arms() {
    return List.copyOf(verdicts.keySet());
  }

  List<String> groups(Arm arm) {
    return List.copyOf(verdicts.getOrDefault(arm, Map.of()).keySet());
  }

  List<List<Verdict>> runs(Arm arm, String group) {
    return List.copyOf(
        verdicts.getOrDefault(arm, Map.of()).getOrDefault(group, new TreeMap<>()).values());
  }

  Estimate mean(Arm arm, String group, Measure measure) {
    return Estimate.meanShare(runs(arm, group).stream().mapToDouble(measure::of));
  }
}
