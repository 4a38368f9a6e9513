package io.frtm.console.store;

import org.jspecify.annotations.Nullable;

/**
 * Who did something, when, and what they said of it.
 *
 * @param person null for the job
 */
public record Act(@Nullable String person, long at, String comment) {
  static Act ofJob(long at) {
    return new Act(null, at, "");
  }
}
