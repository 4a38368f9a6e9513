package io.frtm.job.kafka.source;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceSplit;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.jspecify.annotations.Nullable;

/**
 * An enumerator with the two duties that a job has once, on its JobManager: to hold the lease on
 * its group, and to keep the {@link CheckpointPace}.
 */
final class LeadingEnumerator<S extends SourceSplit, C> implements SplitEnumerator<S, C> {
  private static final long TICK_MILLIS = 200;

  private final SplitEnumerator<S, C> enumerator;
  private final SplitEnumeratorContext<S> context;
  private final GroupLease lease;
  private @Nullable Thread holder;
  private final CheckpointPace pace = new CheckpointPace();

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
    context.callAsync(
        () -> true,
        (tick, failure) -> pace.keep(now(), context::setIsProcessingBacklog),
        TICK_MILLIS,
        TICK_MILLIS);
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
    pace.setBehind(task, false);
    enumerator.addReader(task);
  }

  @Override
  public void handleSourceEvent(int task, SourceEvent event) {
    if (event instanceof LagWatch.Report report) {
      pace.setBehind(task, report.behind());
    }
  }

  @Override
  public C snapshotState(long checkpoint) throws Exception {
    pace.began(checkpoint, now());

    return enumerator.snapshotState(checkpoint);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    enumerator.notifyCheckpointComplete(checkpoint);
    pace.ended(checkpoint, now());
  }

  @Override
  public void notifyCheckpointAborted(long checkpoint) {
    pace.ended(checkpoint, now());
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

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }
}
