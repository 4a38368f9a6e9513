package io.frtm.job.kafka.source;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The wall-clock time up to which some partitions have been read.
 *
 * <p>It notes the time and asks the brokers where the partitions end, uncommitted messages
 * included. Once the reader has got that far, everything up to that time has been read. So the
 * clock runs on when all is quiet, and stands still during a backlog, an outage, or another
 * producer's open transaction.
 */
final class CaughtUpClock {
  private static final Logger LOG = LoggerFactory.getLogger(CaughtUpClock.class);
  private static final int ASKING_MILLIS = 400;
  private static final int STALL_MILLIS = 60_000;

  private final Admin admin;
  private final long startedAt = System.currentTimeMillis();
  private @Nullable CompletableFuture<Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo>>
      ends;
  private long askedAt;
  private long readUpTo = Long.MIN_VALUE;
  private long movedAt = startedAt;

  CaughtUpClock(Admin admin) {
    this.admin = admin;
  }

  /**
   * Returns the time, given how far the reader has got.
   *
   * @param positions the next offset of each partition; negative where that is not yet known
   */
  long advance(Map<TopicPartition, Long> positions, ConsumerRecords<?, ?> justRead) {
    long now = System.currentTimeMillis();
    if (!justRead.isEmpty()) {
      movedAt = now;
      if (readUpTo < startedAt) {
        // Until it has first caught up, this shows how far behind the job is; it fires no deadline.
        long stamp = justRead.iterator().next().timestamp();
        readUpTo = Math.max(readUpTo, Math.min(stamp, startedAt - 1));
      }
    }
    if (ends != null && ends.isDone()) {
      if (ends.isCompletedExceptionally() || !ends.join().keySet().equals(positions.keySet())) {
        ends = null;
      } else if (ends.join().entrySet().stream()
          .allMatch(end -> positions.getOrDefault(end.getKey(), -1L) >= end.getValue().offset())) {
        readUpTo = askedAt;
        movedAt = now;
        ends = null;
      }
    }
    if (ends == null && now - askedAt >= ASKING_MILLIS) {
      ask(positions.keySet(), now);
    }
    if (now - movedAt > STALL_MILLIS) {
      movedAt = now;
      LOG.warn(
          "Nothing could be read from {} for a minute: {}. No batch is called silent meanwhile",
          positions.keySet(),
          ends != null && ends.isDone()
              ? "another producer's transaction seems to be open"
              : "the brokers do not answer");
    }
    return readUpTo;
  }

  private void ask(Set<TopicPartition> partitions, long now) {
    askedAt = now;
    Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
    partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
    ends =
        latest.isEmpty()
            ? CompletableFuture.completedFuture(Map.of())
            : admin.listOffsets(latest).all().toCompletionStage().toCompletableFuture();
  }
}
