package io.frtm.console.feed;

/** What a topic holds. Records that arrive together are taken in in this order. */
public enum Topic {
  EVENTS,
  NOTICES,
  SAMPLES,
  SCORES,
  REJECTIONS;

  /** Without these the console knows nothing of the plant. */
  boolean required() {
    return this == EVENTS || this == SCORES;
  }
}
