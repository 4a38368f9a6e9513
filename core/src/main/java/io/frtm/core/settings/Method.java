package io.frtm.core.settings;

import java.util.Locale;

/** How batches are compared with the good ones. */
public enum Method {
  /** Registration that advances with each sample, then mixed functional PCA. */
  FRTM,
  /** The published procedure, with the registration solved afresh at each monitoring time. */
  FRTM_EXACT,
  /** Functional PCA on the clock, with no alignment. */
  NOAL,
  /** A Shewhart chart at each point of the clock. */
  PW;

  public boolean aligns() {
    return this == FRTM || this == FRTM_EXACT;
  }

  /** The word used on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
