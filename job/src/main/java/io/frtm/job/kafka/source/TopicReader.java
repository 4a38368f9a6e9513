package io.frtm.job.kafka.source;

import io.frtm.core.data.Origin;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.metrics.KafkaSourceReaderMetrics;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.flink.metrics.Counter;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes on what a {@link TopicPoller} reads, and commits the group's offsets when a checkpoint
 * completes. A restored job does not need those, but a new job and a lag monitor do.
 */
@SuppressWarnings("try") // Flink declares that close() throws Exception.
final class TopicReader
    implements SourceReader<TopicMessage, KafkaPartitionSplit>, TopicPoller.Handover {
  private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
  private static final Duration CLOSING = Duration.ofSeconds(5);

  private final Subscription subscription;
  private final KafkaSourceReaderMetrics metrics;
  private final Counter recordsIn;
  private final LagWatch lag;
  private final Admin admin;
  private final TopicPoller poller;
  private final Thread thread;

  private final BlockingQueue<TopicPoller.Polled> polls = new ArrayBlockingQueue<>(2);
  private volatile CompletableFuture<Void> available = new CompletableFuture<>();
  private volatile @Nullable Throwable failure;

  /** The next offset of each partition, or the connector's negative word for where to start. */
  private final Map<TopicPartition, Long> offsets = new HashMap<>();

  private final NavigableMap<Long, Map<TopicPartition, OffsetAndMetadata>> saved = new TreeMap<>();
  private TopicPoller.@Nullable Polled current;
  private Iterator<ConsumerRecord<byte[], byte[]>> records = Collections.emptyIterator();

  TopicReader(Subscription subscription, SourceReaderContext context) {
    this.subscription = subscription;
    metrics = new KafkaSourceReaderMetrics(context.metricGroup());
    recordsIn = context.metricGroup().getIOMetricGroup().getNumRecordsInCounter();
    KafkaConsumer<byte[], byte[]> consumer =
        new KafkaConsumer<>(
            consumerProperties(context.getIndexOfSubtask()),
            new ByteArrayDeserializer(),
            new ByteArrayDeserializer());
    metrics.registerKafkaConsumerMetrics(consumer);
    metrics.registerNumBytesIn(consumer);
    lag = new LagWatch(context::sendSourceEventToCoordinator, System.currentTimeMillis());
    admin = Admin.create(subscription.properties());
    Counter lost = context.metricGroup().addGroup("frtm").counter("lostMessages");
    poller =
        new TopicPoller(
            consumer, new CaughtUpClock(admin), subscription.abreast(), metrics, lost, this);
    thread = new Thread(poller, "frtm-poller-" + context.getIndexOfSubtask());
    thread.setDaemon(true);
  }

  /** Flink has added the restored partitions by now, so the clock does not run ahead of them. */
  @Override
  public void start() {
    thread.start();
  }

  /** A savepoint may hold partitions of topics that the job no longer reads. */
  @Override
  public void addSplits(List<KafkaPartitionSplit> splits) {
    List<KafkaPartitionSplit> wanted =
        splits.stream().filter(split -> subscription.topics().contains(split.getTopic())).toList();
    for (KafkaPartitionSplit split : wanted) {
      offsets.put(split.getTopicPartition(), split.getStartingOffset());
      metrics.registerTopicPartition(split.getTopicPartition());
    }
    poller.add(wanted);
  }

  @Override
  public InputStatus pollNext(ReaderOutput<TopicMessage> output) throws IOException {
    if (current == null && !takeNext(output)) {
      return InputStatus.NOTHING_AVAILABLE;
    }
    if (records.hasNext()) {
      ConsumerRecord<byte[], byte[]> record = records.next();
      Origin origin = new Origin(record.topic(), record.partition(), record.offset());
      Map<String, String> headers = TopicMessage.asText(record.headers().toArray());
      output.collect(
          new TopicMessage(origin, record.key(), record.value(), headers, null),
          record.timestamp());
      offsets.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
      recordsIn.inc();
    }
    if (current != null && !records.hasNext()) {
      offsets.putAll(current.positions());
      offsets.forEach((partition, next) -> metrics.recordCurrentOffset(partition, next - 1));
      output.emitWatermark(new Watermark(current.readUpTo()));
      lag.reached(current.readUpTo(), System.currentTimeMillis());
      current = null;
    }
    return InputStatus.MORE_AVAILABLE;
  }

  @Override
  public CompletableFuture<Void> isAvailable() {
    if (available.isDone()) {
      available = new CompletableFuture<>();
    }
    if (current != null || !polls.isEmpty() || failure != null) {
      available.complete(null);
    }
    return available;
  }

  @Override
  public void put(TopicPoller.Polled polled) throws InterruptedException {
    polls.put(polled);
    available.complete(null);
  }

  @Override
  public void fail(Throwable cause) {
    failure = cause;
    available.complete(null);
  }

  @Override
  public List<KafkaPartitionSplit> snapshotState(long checkpoint) {
    List<KafkaPartitionSplit> splits = new ArrayList<>();
    Map<TopicPartition, OffsetAndMetadata> known = new HashMap<>();
    offsets.forEach(
        (partition, next) -> {
          splits.add(new KafkaPartitionSplit(partition, next));
          if (next >= 0) {
            known.put(partition, new OffsetAndMetadata(next));
          }
        });
    saved.put(checkpoint, known);
    return splits;
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) {
    Map<TopicPartition, OffsetAndMetadata> due = saved.get(checkpoint);
    saved.headMap(checkpoint, true).clear();
    if (due == null || due.isEmpty()) {
      return;
    }
    var unused =
        admin
            .alterConsumerGroupOffsets(subscription.group(), due)
            .all()
            .whenComplete(
                (done, problem) -> {
                  if (problem != null) {
                    LOG.info(
                        "Could not commit the offsets of {}: {}",
                        subscription.group(),
                        problem.toString());
                  }
                });
  }

  @Override
  public void notifyNoMoreSplits() {}

  /** Waits for the last commit, without which the next job would score those messages again. */
  @Override
  public void close() throws InterruptedException {
    thread.interrupt();
    try {
      if (thread.getState() == Thread.State.NEW) {
        poller.closeConsumer();
      }
      thread.join(CLOSING.toMillis());
    } finally {
      admin.close(CLOSING);
    }
  }

  private boolean takeNext(ReaderOutput<TopicMessage> output) throws IOException {
    if (failure != null) {
      throw new IOException("cannot read " + subscription.topics(), failure);
    }
    current = polls.poll();
    if (current == null) {
      return false;
    }
    current.losses().forEach(output::collect);
    records = current.records().iterator();
    return true;
  }

  private Properties consumerProperties(int task) {
    Properties all =
        subscription.propertiesOver(
            Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed",
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "1000"));
    String client = all.getProperty("client.id.prefix", subscription.group());
    all.putAll(
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            subscription.group(),
            ConsumerConfig.CLIENT_ID_CONFIG,
            client + "-" + subscription.topics().get(0) + "-" + task,
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            "false",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "none"));
    return all;
  }
}
