package io.frtm.core.data;

import java.util.Locale;

/** What the T² and SPE charts say about one sample. */
public enum Status {
  IN_CONTROL,
  OUT_OF_CONTROL,
  WARMING_UP,
  OVERRUN,
  UNSCORED;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The word used in output records. */
  public String label() {
    return label;
  }

  public boolean isCharted() {
    return this == IN_CONTROL || this == OUT_OF_CONTROL;
  }
}
