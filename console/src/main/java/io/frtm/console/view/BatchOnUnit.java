package io.frtm.console.view;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Situation;
import java.util.Objects;

/**
 * The name of a run. The same batch id on two units is two runs.
 *
 * @param unit the one it began on; empty if it is not known
 */
public record BatchOnUnit(String batchId, String unit) {
  public static BatchOnUnit of(String batchId, Situation situation) {
    String unit = situation.firstUnit() == null ? situation.unit() : situation.firstUnit();
    return new BatchOnUnit(batchId, Objects.requireNonNullElse(unit, ""));
  }

  public static BatchOnUnit of(BatchTrace trace) {
    return new BatchOnUnit(trace.batchId(), Objects.requireNonNullElse(trace.unit(), ""));
  }
}
