package io.frtm.simulation.reactor;

import io.frtm.simulation.Choices;

/** What can go wrong in the reactor. */
public enum ReactorFault {
  /** Pressure is up by 15 times its noise for one minute. */
  SPIKE,
  /** The jacket swings by 5 times its noise, with a period of 1.6 minutes. */
  OSCILLATING,
  /** A sensor's noise grows fourfold. */
  NOISY,
  /** A sensor repeats its last value. */
  FROZEN,
  /** A sensor reads too high or too low. */
  BIAS,
  /** Liquid runs out of the vessel. */
  LEAK,
  /** The catalyst loses activity during the feed. */
  WEAK_CATALYST,
  /** There is no cure. */
  SKIPPED_STAGE;

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
