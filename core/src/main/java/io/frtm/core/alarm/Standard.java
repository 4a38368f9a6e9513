package io.frtm.core.alarm;

import io.frtm.core.evidence.Evidence;
import java.util.List;

/**
 * What one kind of evidence is held against in one segment. Each list has an entry for each of the
 * kind's values.
 *
 * @param thresholds the running evidence at which an alarm is raised
 */
public record Standard(Evidence evidence, List<Baseline> baselines, double[] thresholds) {
  /** 1 or more is an alarm. */
  double level(int variable, float running) {
    return Math.max(0, Memory.strength(evidence, running) / thresholds[variable]);
  }
}
