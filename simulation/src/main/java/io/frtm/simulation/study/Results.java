package io.frtm.simulation.study;

import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Rates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rates of every run, and their means and standard errors over runs. */
final class Results {
  /** The group of good test batches. */
  static final String GOOD = "good";

  /** The group of all faulty test batches together. */
  static final String FAULTY = "all faults";

  private final Map<Arm, Map<String, List<Rates>>> rates = new LinkedHashMap<>();

  /** What is averaged over runs. */
  enum Measure {
    /** FAR for good batches, TDR for faulty ones. */
    OUT_OF_CONTROL,
    CHARTED,
    ALARMED;

    double of(Rates run) {
      return switch (this) {
        case OUT_OF_CONTROL -> run.signalled().value();
        case CHARTED -> run.charted().value();
        case ALARMED -> run.alarmed().value();
      };
    }

    String column() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Adds one run's rates, by group. */
  void add(Arm arm, Map<String, Rates> run) {
    Map<String, List<Rates>> groups = rates.computeIfAbsent(arm, key -> new LinkedHashMap<>());
    run.forEach((group, rate) -> groups.computeIfAbsent(group, key -> new ArrayList<>()).add(rate));
  }

  List<Arm> arms() {
    return List.copyOf(rates.keySet());
  }

  List<String> groups(Arm arm) {
    return List.copyOf(rates.getOrDefault(arm, Map.of()).keySet());
  }

  List<Rates> runs(Arm arm, String group) {
    return rates.getOrDefault(arm, Map.of()).getOrDefault(group, List.of());
  }

  Estimate mean(Arm arm, String group, Measure measure) {
    return Estimate.meanShare(runs(arm, group).stream().mapToDouble(measure::of));
  }
}
