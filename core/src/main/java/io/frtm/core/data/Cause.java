package io.frtm.core.data;

import java.util.Locale;

/** Why an alarm was raised. */
public enum Cause {
  LEVEL,
  PACE,
  OVERRUN,
  ENDED_EARLY,
  SILENT;

  /** The word used in output records. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
