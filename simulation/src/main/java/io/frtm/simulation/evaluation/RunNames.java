package io.frtm.simulation.evaluation;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Tells one batch id's runs on several units apart. The first keeps the id, and a later one is
 * {@code id@unit}. A batch that moves to another unit keeps its clock, and stays one run.
 */
final class RunNames {
  private final Map<String, String> byUnit = new HashMap<>();
  private final Map<String, String> latest = new HashMap<>();

  static String onUnit(String batchId, @Nullable String unit) {
    return unit == null ? batchId : batchId + "@" + unit;
  }

  String ofScore(String batchId, @Nullable String unit, double elapsed) {
    String earlier = latest.get(batchId);
    String run =
        byUnit.computeIfAbsent(
            onUnit(batchId, unit),
            name -> earlier == null ? batchId : elapsed > 0 ? earlier : name);
    latest.put(batchId, run);
    return run;
  }

  String ofEvent(String batchId, @Nullable String unit) {
    return byUnit.getOrDefault(onUnit(batchId, unit), batchId);
  }
}
