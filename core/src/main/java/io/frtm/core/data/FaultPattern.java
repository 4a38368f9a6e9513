package io.frtm.core.data;

import java.util.Locale;

/** What a fault looks like on a trend. */
public enum FaultPattern {
  /** The variable is higher or lower than in good batches, and stays so. */
  OFFSET,
  SPIKE,
  OSCILLATING,
  NOISY,
  /** The sensor repeats one value. */
  FROZEN,
  /** The batch is ahead or behind, or its stages are not as usual. */
  PACE;

  /** Whether it shows in single samples, and is lost in their means. */
  public boolean isQuick() {
    return this != OFFSET && this != PACE;
  }

  /** The word used in output records. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
