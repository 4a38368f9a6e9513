package io.frtm.simulation.press;

import io.frtm.simulation.Choices;

/** Faults in a stroke's shape, which mostly stay within the range of good strokes at each time. */
public enum PressFault {
  /** The force dips for a few samples while the part goes in. */
  DENT,
  /** The force rises later and more steeply, to the usual peak. */
  BOWED,
  /** The part is met later, and pressed home at the usual time. */
  LATE_CONTACT,
  /** The force relaxes further during the dwell. */
  CREEP,
  /** The part sticks and slips as it goes in. */
  CHATTER,
  /** A stiff part is pressed as deep as a soft one, or a soft one as little as a stiff one. */
  MISMATCH;

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
