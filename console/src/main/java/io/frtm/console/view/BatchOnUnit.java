package io.frtm.console.view;

import io.frtm.core.data.Situation;
import java.util.Objects;

/**
 * The name of a run. The same batch id on two units is two runs.
 *
 * @param unit empty if it is not known
 */
public record BatchOnUnit(String batchId, String unit) {
  public static BatchOnUnit of(String batchId, Situation situation) {
    return new BatchOnUnit(batchId, Objects.requireNonNullElse(situation.unit(), ""));
  }

  /** Such as "B17 on R2". */
  public String words() {
    return unit.isEmpty() ? batchId : batchId + " on " + unit;
  }
}
