package io.frtm.console.feed;

import org.jspecify.annotations.Nullable;

/**
 * Whether the database is keeping up with the job.
 *
 * @param live false for a run folder, which is read once
 * @param problem why nothing is being read, if that is so
 * @param warning what is missing although the rest is read
 * @param backlog records that are still to be read
 * @param unscoredMillis for how long a sample has waited with no score of any batch after it
 */
public record FeedState(
    boolean live,
    @Nullable String problem,
    @Nullable String warning,
    long backlog,
    long unscoredMillis) {
  public static final FeedState FILES = new FeedState(false, null, null, 0, 0);

  /** That of a job which hands its records over directly. */
  public static final FeedState DIRECT = new FeedState(true, null, null, 0, 0);
}
