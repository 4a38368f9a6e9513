package io.frtm.input.options;

/** What the reader may conclude about times when no --time-unit is given. */
public enum ClockUse {
  /**
   * Nothing: a header such as "Time [min]" gets a warning. A model may have learnt it as seconds.
   */
  AS_WRITTEN,

  /** The unit that a header states, or that the size of epoch values shows, is the times' unit. */
  STATED_UNIT,

  /** As {@link #STATED_UNIT}, and a column of timestamps comes before a column of numbers. */
  TIMESTAMPS
}
