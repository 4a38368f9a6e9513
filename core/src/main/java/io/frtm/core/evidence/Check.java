package io.frtm.core.evidence;

import io.frtm.core.data.Status;
import org.jspecify.annotations.Nullable;

/** What a {@link Reviewer} made of one sample. */
public sealed interface Check {
  /** The sample could not be charted; {@code reason} says why if it is unscored. */
  record Uncharted(Status status, @Nullable String reason) implements Check {
    public static Uncharted unscored(String reason) {
      return new Uncharted(Status.UNSCORED, reason);
    }
  }

  /**
   * T² and SPE, and at most four times in a step a review.
   *
   * @param outlasted whether the models end before this sample, so that it has no part in them
   */
  record Charted(double clock, double t2, double spe, boolean outlasted, @Nullable Review review)
      implements Check {}
}
