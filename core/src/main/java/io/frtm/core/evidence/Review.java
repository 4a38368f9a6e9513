package io.frtm.core.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All evidence against a batch at one moment.
 *
 * @param clock the segment's, in steps
 * @param position on the template, in steps
 * @param readings one for each kind that can be measured now
 */
public record Review(
    double clock, double position, List<Reading> readings, Observation observation) {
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
