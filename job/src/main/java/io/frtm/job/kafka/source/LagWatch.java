package io.frtm.job.kafka.source;

import java.util.function.Consumer;
import org.apache.flink.api.connector.source.SourceEvent;

/**
 * Tells the enumerator when a reader has fallen behind its partitions, and when it has caught up.
 */
final class LagWatch {

  /** A reader that is up to date lags by less, between two questions to the brokers. */
  private static final long LAG_MILLIS = 1_000;

  /** Longer than a checkpoint or a collection holds a reader up. */
  private static final long LASTING_MILLIS = 5_000;

  record Report(boolean behind) implements SourceEvent {}

  private final Consumer<SourceEvent> enumerator;
  private long upToDateAt;
  private boolean behind;

  LagWatch(Consumer<SourceEvent> enumerator, long now) {
    this.enumerator = enumerator;
    upToDateAt = now;
  }

  /** Takes the time up to which everything has been passed on. */
  void reached(long readUpTo, long now) {
    upToDateAt = readUpTo >= now - LAG_MILLIS ? now : upToDateAt;
    if (behind != (now - upToDateAt > LASTING_MILLIS)) {
      behind = !behind;
      enumerator.accept(new Report(behind));
    }
  }
}
