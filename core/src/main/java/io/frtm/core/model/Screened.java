package io.frtm.core.model;

import java.io.Serializable;

/** A batch that did not look like the rest, or that could not be used. */
public record Screened(String batchId, boolean tuning, Treatment treatment, String reason)
    implements Serializable {
  /** What training did with it. */
  public enum Treatment {
    /** Unusual, but in the model. */
    KEPT,
    /** Not in the model, but it counts as good when the alarm threshold is set. */
    SET_ASIDE,
    /** Taken to be faulty: a gap parts it from the rest, so batches like it will raise alarms. */
    FAULTY,
    /** Excluded by the user, or too short or too long to use. */
    LEFT_OUT
  }

  /** Whether it was in any way kept out of the model. */
  public boolean setAside() {
    return treatment != Treatment.KEPT;
  }
}
