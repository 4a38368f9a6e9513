package io.frtm.input.text;

/** What a time of two parts, such as 12:30, counts. */
public enum ShortClock {
  HOURS_MINUTES,
  MINUTES_SECONDS
}
