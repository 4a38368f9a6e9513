package io.frtm.job.kafka.source;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Texts;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.metrics.Counter;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.InvalidOffsetException;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The thread that owns one task's Kafka consumer. */
final class TopicPoller implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(TopicPoller.class);
  private static final Duration POLL = Duration.ofMillis(100);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final CaughtUpClock clock;
  private final boolean abreast;
  private final KafkaSourceReaderMetrics metrics;
  private final Counter lostMessages;
  private final Handover handover;
  private final Queue<List<KafkaPartitionSplit>> added = new ConcurrentLinkedQueue<>();
  private final Map<TopicPartition, Long> positions = new HashMap<>();
  private final List<TopicMessage> losses = new ArrayList<>();

  /**
   * What one poll brought.
   *
   * @param positions the next offsets, once the losses and the records have been passed on
   * @param readUpTo the watermark from then on
   */
  record Polled(
      List<TopicMessage> losses,
      ConsumerRecords<byte[], byte[]> records,
      Map<TopicPartition, Long> positions,
      long readUpTo) {}

  /** Takes the polls to the task, and blocks while that is behind. */
  interface Handover {
    void put(Polled polled) throws InterruptedException;

    void fail(Throwable failure);
  }

  TopicPoller(
      KafkaConsumer<byte[], byte[]> consumer,
      CaughtUpClock clock,
      boolean abreast,
      KafkaSourceReaderMetrics metrics,
      Counter lostMessages,
      Handover handover) {
    this.consumer = consumer;
    this.clock = clock;
    this.abreast = abreast;
    this.metrics = metrics;
    this.lostMessages = lostMessages;
    this.handover = handover;
  }

  /** May be called from any thread. */
  void add(List<KafkaPartitionSplit> splits) {
    added.add(splits);
  }

  /** Runs until it is interrupted, and then closes the consumer. */
  @Override
  public void run() {
    try {
      long lastReadUpTo = Long.MIN_VALUE;
      while (!Thread.currentThread().isInterrupted()) {
        assignAdded();
        ConsumerRecords<byte[], byte[]> records = poll();
        notePositions();
        long readUpTo = clock.advance(positions, records);
        if (abreast) {
          Set<TopicPartition> ahead = clock.ahead(positions);
          consumer.resume(consumer.paused().stream().filter(one -> !ahead.contains(one)).toList());
          consumer.pause(ahead);
        }
        if (!records.isEmpty() || !losses.isEmpty() || readUpTo != lastReadUpTo) {
          handover.put(new Polled(List.copyOf(losses), records, Map.copyOf(positions), readUpTo));
          losses.clear();
          lastReadUpTo = readUpTo;
        }
      }
    } catch (InterruptedException | InterruptException closing) {
      LOG.debug("Closing the consumer");
    } catch (RuntimeException | Error failure) {
      handover.fail(failure);
    } finally {
      Thread.interrupted();
      closeConsumer();
    }
  }

  void closeConsumer() {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }

  private void assignAdded() {
    for (List<KafkaPartitionSplit> splits = added.poll(); splits != null; splits = added.poll()) {
      splits.forEach(split -> positions.put(split.getTopicPartition(), split.getStartingOffset()));
      consumer.assign(positions.keySet());
      for (KafkaPartitionSplit split : splits) {
        if (split.getStartingOffset() >= 0) {
          consumer.seek(split.getTopicPartition(), split.getStartingOffset());
        } else if (split.getStartingOffset() == KafkaPartitionSplit.EARLIEST_OFFSET) {
          consumer.seekToBeginning(List.of(split.getTopicPartition()));
        }
      }
    }
  }

  private ConsumerRecords<byte[], byte[]> poll() throws InterruptedException {
    if (positions.isEmpty()) {
      Thread.sleep(POLL.toMillis());
      return ConsumerRecords.empty();
    }
    try {
      ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
      records.partitions().forEach(read -> metrics.maybeAddRecordsLagMetric(consumer, read));
      metrics.updateNumBytesInCounter();
      return records;
    } catch (NoOffsetForPartitionException newGroup) {
      consumer.seekToBeginning(newGroup.partitions());
    } catch (OffsetOutOfRangeException gone) {
      Map<TopicPartition, Long> resume =
          new HashMap<>(consumer.beginningOffsets(gone.partitions()));
      if (gone instanceof LogTruncationException cut) {
        cut.divergentOffsets().forEach((partition, at) -> resume.put(partition, at.offset()));
      }
      gone.offsetOutOfRangePartitions()
          .forEach(
              (partition, wanted) -> skip(partition, wanted, resume.getOrDefault(partition, 0L)));
    }
    return ConsumerRecords.empty();
  }

  private void skip(TopicPartition partition, long wanted, long available) {
    String what =
        available > wanted
            ? "Kafka deleted offsets %d to %d, up to %s, before they were read"
                .formatted(wanted, available - 1, Texts.count(available - wanted, "message"))
            : "the partition no longer reaches offset %d: it was cut short or created anew, and is read again from %d"
                .formatted(wanted, available);
    LOG.warn("Messages of {} are lost: {}", partition, what);
    lostMessages.inc(Math.max(0, available - wanted));
    Origin origin = new Origin(partition.topic(), partition.partition(), wanted);
    losses.add(new TopicMessage(origin, null, null, Map.of(), what));
    consumer.seek(partition, available);
    positions.put(partition, available);
  }

  /** A position also passes over the markers and the aborted messages of transactions. */
  private void notePositions() {
    for (Map.Entry<TopicPartition, Long> position : positions.entrySet()) {
      try {
        position.setValue(consumer.position(position.getKey(), Duration.ZERO));
      } catch (TimeoutException | InvalidOffsetException leftToTheNextPoll) {
        LOG.trace("The position in {} is not known", position.getKey());
      }
    }
  }
}
