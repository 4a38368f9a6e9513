package io.frtm.job.kafka.source;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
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
  private static final int LEAD_MILLIS = 60_000;

  private final Admin admin;
  private final Map<TopicPartition, Long> stamps = new HashMap<>();
  private final long startedAt = System.currentTimeMillis();
  private @Nullable CompletableFuture<Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo>>
      ends;

  /** Until it has first caught up, Kafka's timestamps show how far behind the job is. */
  private final Map<TopicPartition, Long> firstBacklog = new HashMap<>();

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
    for (TopicPartition partition : justRead.partitions()) {
      var read = justRead.records(partition);
      stamps.merge(partition, read.get(read.size() - 1).timestamp(), Math::max);
      movedAt = now;
    }
    if (readUpTo < startedAt) {
      for (TopicPartition partition : justRead.partitions()) {
        firstBacklog.put(partition, justRead.records(partition).get(0).timestamp());
      }
    }
    if (ends != null && ends.isDone()) {
      if (ends.isCompletedExceptionally() || !ends.join().keySet().equals(positions.keySet())) {
        ends = null;
      } else {
        compare(positions, ends.join(), now);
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

  /** The partitions that have been read well beyond one that still has a backlog. */
  Set<TopicPartition> ahead(Map<TopicPartition, Long> positions) {
    long limit =
        rearmost(positions).stream()
            .map(stamp -> stamp + LEAD_MILLIS)
            .findAny()
            .orElse(Long.MAX_VALUE);
    return stamps.keySet().stream()
        .filter(partition -> stamps.getOrDefault(partition, 0L) > limit)
        .collect(Collectors.toSet());
  }

  /** The Kafka timestamp that all partitions with a known backlog have reached. */
  private OptionalLong rearmost(Map<TopicPartition, Long> positions) {
    if (ends == null || !ends.isDone() || ends.isCompletedExceptionally()) {
      return OptionalLong.empty();
    }
    return ends.join().entrySet().stream()
        .filter(end -> positions.getOrDefault(end.getKey(), -1L) < end.getValue().offset())
        .mapToLong(end -> stamps.getOrDefault(end.getKey(), Long.MIN_VALUE))
        .min();
  }

  private void compare(
      Map<TopicPartition, Long> positions,
      Map<TopicPartition, ListOffsetsResult.ListOffsetsResultInfo> answer,
      long now) {
    long reached = askedAt;
    for (Map.Entry<TopicPartition, Long> position : positions.entrySet()) {
      TopicPartition partition = position.getKey();
      if (position.getValue() < Objects.requireNonNull(answer.get(partition)).offset()) {
        long stamp = firstBacklog.getOrDefault(partition, Long.MIN_VALUE);
        reached = Math.min(reached, Math.min(stamp, startedAt - 1));
      }
    }
    readUpTo = Math.max(readUpTo, reached);
    if (reached == askedAt) {
      movedAt = now;
      ends = null;
    }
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
