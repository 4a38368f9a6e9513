package io.frtm.job.scoring;

import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.input.text.VariableNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model as one task uses it. */
final class LoadedModel {
  private static final int MAX_LAYOUTS = 1024;

  /** Keeps the model shared for as long as this task uses it. */
  final SharedModel file;

  final Model model;
  final BatchMonitor monitor;

  /** This task's running batches that use the model. */
  int batches;

  private final Map<List<String>, int[]> layouts = new HashMap<>();
  private List<String> lastNames = List.of();
  private int[] lastPositions;

  LoadedModel(SharedModel file) {
    this.file = file;
    model = file.model();
    monitor = new BatchMonitor(model);
    lastPositions = VariableNames.positions(model.variables(), lastNames);
  }

  String id() {
    return model.id();
  }

  /** The values in the model's order, with NaN for a variable that is not among the names. */
  double[] select(List<String> names, double[] values) {
    if (!names.equals(lastNames)) {
      if (layouts.size() == MAX_LAYOUTS) {
        layouts.clear();
      }
      lastPositions =
          layouts.computeIfAbsent(names, key -> VariableNames.positions(model.variables(), key));
      lastNames = names;
    }
    return VariableNames.select(values, lastPositions);
  }
}
