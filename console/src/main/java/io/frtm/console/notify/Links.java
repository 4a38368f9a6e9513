package io.frtm.console.notify;

import org.jspecify.annotations.Nullable;

/** The addresses of the console's pages, as people reach them. */
record Links(String base) {
  /** A run's page; without a run, the plant's. */
  String to(@Nullable Long run) {
    return base + (run == null ? "/" : "/batches/" + run);
  }

  String toAlarms() {
    return base + "/alarms";
  }
}
