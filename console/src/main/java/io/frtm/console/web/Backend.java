package io.frtm.console.web;

import io.frtm.console.feed.FeedState;
import io.frtm.console.notify.Courier;
import io.frtm.console.store.Database;
import io.frtm.console.store.StoredRun;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

/**
 * What the pages are drawn from.
 *
 * @param name the run folder or the brokers, for the pages' heading
 * @param staleAfter the least time without a score after which a batch is shown as not watched
 */
public record Backend(
    String name,
    Database database,
    ModelShelf models,
    Supplier<FeedState> feed,
    List<Courier> couriers,
    Duration staleAfter) {
  /** Before its second score, nothing is known of how often a batch is sampled. */
  private static final long FIRST_GAP_MILLIS = Duration.ofMinutes(3).toMillis();

  private static final int GAPS_UNTIL_STALE = 3;

  /** Whether a running batch's next score is overdue. */
  boolean isStale(StoredRun run, long now) {
    long gap = Objects.requireNonNullElse(run.gapMillis, FIRST_GAP_MILLIS);
    return run.running()
        && feed.get().live()
        && now - run.heardAt > Math.max(staleAfter.toMillis(), GAPS_UNTIL_STALE * gap);
  }
}
