package io.frtm.core.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All evidence against a batch at one moment.
 *
 * @param clock the segment's, in steps
 * @param position on the template, in steps
 * @param trust below 1 if the batch was joined late: its warping is then less sure than those that
 *     the baselines were set on, and its z-scores on the template count for so much
 * @param readings one for each kind that can be measured now
 */
public record Review(
    double clock, double position, double trust, List<Reading> readings, Observation observation) {
  /** One kind's values: one for each variable, or a single one. */
  public record Reading(Evidence evidence, double[] values) {}

  /** A kind's reading; null if it was not measured. */
  public static @Nullable Reading among(List<Reading> readings, Evidence evidence) {
    for (Reading reading : readings) {
      if (reading.evidence().equals(evidence)) {
        return reading;
      }
    }
    return null;
  }
}
