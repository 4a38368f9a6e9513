package io.frtm.job.kafka.source;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.serialization.SimpleStringSchema;
import org.apache.flink.api.connector.source.Boundedness;
import org.apache.flink.api.connector.source.Source;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.api.connector.source.SplitEnumerator;
import org.apache.flink.api.connector.source.SplitEnumeratorContext;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.KafkaSourceEnumState;
import org.apache.flink.connector.kafka.source.enumerator.SplitAndAssignmentStatus;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.SimpleVersionedSerializer;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;

/**
 * The Kafka connector's enumerator and saved state, with a reader of our own. The connector's
 * cannot tell a quiet partition from one that is held back, and skips deleted messages in silence.
 */
final class TopicSource implements Source<TopicMessage, KafkaPartitionSplit, KafkaSourceEnumState> {
  private static final long serialVersionUID = 1L;

  private final Subscription subscription;
  private final KafkaSource<String> connector;

  @SuppressWarnings("deprecation") // The connector takes no other type than OffsetResetStrategy.
  TopicSource(Subscription subscription) {
    this.subscription = subscription;
    connector =
        KafkaSource.<String>builder()
            .setProperties(
                subscription.propertiesOver(Map.of("partition.discovery.interval.ms", "30000")))
            .setTopics(subscription.topics())
            .setGroupId(subscription.group())
            .setStartingOffsets(OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST))
            .setValueOnlyDeserializer(new SimpleStringSchema())
            .build();
  }

  @Override
  public Boundedness getBoundedness() {
    return Boundedness.CONTINUOUS_UNBOUNDED;
  }

  @Override
  public SourceReader<TopicMessage, KafkaPartitionSplit> createReader(SourceReaderContext context) {
    return new TopicReader(subscription, context);
  }

  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> createEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    return leading(connector.createEnumerator(context), context);
  }

  /** Topics that are no longer named are forgotten, and new ones start as in a new job. */
  @Override
  public SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> restoreEnumerator(
      SplitEnumeratorContext<KafkaPartitionSplit> context, KafkaSourceEnumState saved)
      throws IOException {
    Set<SplitAndAssignmentStatus> kept = new HashSet<>(saved.splits());
    boolean changed = kept.removeIf(one -> !subscription.topics().contains(one.split().getTopic()));
    KafkaSourceEnumState state =
        new KafkaSourceEnumState(kept, saved.initialDiscoveryFinished() && !changed);
    return leading(connector.restoreEnumerator(context, state), context);
  }

  @Override
  public SimpleVersionedSerializer<KafkaPartitionSplit> getSplitSerializer() {
    return connector.getSplitSerializer();
  }

  @Override
  public SimpleVersionedSerializer<KafkaSourceEnumState> getEnumeratorCheckpointSerializer() {
    return connector.getEnumeratorCheckpointSerializer();
  }

  private SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> leading(
      SplitEnumerator<KafkaPartitionSplit, KafkaSourceEnumState> enumerator,
      SplitEnumeratorContext<KafkaPartitionSplit> context) {
    GroupLease lease = subscription.lease();
    return lease == null ? enumerator : new LeadingEnumerator<>(enumerator, context, lease);
  }
}
