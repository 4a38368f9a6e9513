package io.frtm.job.kafka.source;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/**
 * An enumerator with the two duties that a job has once, on its JobManager: to hold the lease on
 * its group, and to space out checkpoints while they are slow. Flink's only lever for that is to
 * declare a backlog, during which another interval applies.
 */
final class LeadingEnumerator<S extends SourceSplit, C> implements SplitEnumerator<S, C> {
  private static final Duration SLOW = Duration.ofMillis(500);
  private static final int SLOW_IN_A_ROW = 3;

  private final SplitEnumerator<S, C> enumerator;
  private final SplitEnumeratorContext<S> context;
  private final GroupLease lease;
  private @Nullable Thread holder;
  private long lastCheckpoint;
  private long lastCheckpointBegan;
  private int slowCheckpoints;

  LeadingEnumerator(
      SplitEnumerator<S, C> enumerator, SplitEnumeratorContext<S> context, GroupLease lease) {
    this.enumerator = enumerator;
    this.context = context;
    this.lease = lease;
  }

  @Override
  public void start() {
    enumerator.start();
    holder = new Thread(lease::holdUntilInterrupted, "frtm-group-lease");
    holder.setDaemon(true);
    holder.start();
  }

  @Override
  public void handleSplitRequest(int task, @Nullable String host) {
    enumerator.handleSplitRequest(task, host);
  }

  @Override
  public void addSplitsBack(List<S> splits, int task) {
    enumerator.addSplitsBack(splits, task);
  }

  @Override
  public void addReader(int task) {
    enumerator.addReader(task);
  }

  @Override
  public C snapshotState(long checkpoint) throws Exception {
    lastCheckpoint = checkpoint;
    lastCheckpointBegan = System.nanoTime();
    return enumerator.snapshotState(checkpoint);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    enumerator.notifyCheckpointComplete(checkpoint);
    boolean wasSpaced = slowCheckpoints == SLOW_IN_A_ROW;
    boolean slow =
        checkpoint < lastCheckpoint || System.nanoTime() - lastCheckpointBegan > SLOW.toNanos();
    slowCheckpoints = slow ? Math.min(SLOW_IN_A_ROW, slowCheckpoints + 1) : 0;
    if (wasSpaced != (slowCheckpoints == SLOW_IN_A_ROW)) {
      context.setIsProcessingBacklog(!wasSpaced);
    }
  }

  @Override
  public void close() throws IOException {
    try (enumerator) {
      if (holder != null) {
        holder.interrupt();
        holder.join(GroupLease.LEAVING.multipliedBy(2).toMillis());
      }
    } catch (InterruptedException interrupt) {
      Thread.currentThread().interrupt();
    }
  }
}
