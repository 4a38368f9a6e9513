package io.frtm.job.kafka;

import io.frtm.core.data.Origin;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.RichMapFunction;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Passes messages on, and commits the group's offsets when a checkpoint completes.
 *
 * <p>The connector commits only between polls, which last ten seconds on a quiet topic, and drops
 * the last commit when the job stops. The next job would then score those messages again.
 */
final class GroupOffsets extends RichMapFunction<Message, Message>
    implements CheckpointedFunction, CheckpointListener {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(GroupOffsets.class);
  private static final Duration LAST_COMMIT = Duration.ofSeconds(5);

  private final Properties properties;
  private final String group;
  private final String topic;
  private final HashMap<Integer, Long> read = new HashMap<>();
  private final TreeMap<Long, Map<TopicPartition, OffsetAndMetadata>> pending = new TreeMap<>();

  private transient @Nullable Admin admin;

  GroupOffsets(Properties properties, String group, String topic) {
    this.properties = properties;
    this.group = group;
    this.topic = topic;
  }

  @Override
  public Message map(Message message) {
    Origin origin = message.origin();
    if (origin.name().equals(topic)) {
      read.put(origin.partition(), origin.position());
    }
    return message;
  }

  @Override
  public void initializeState(FunctionInitializationContext context) {
    // Nothing is kept: a restored job takes its positions from the source's state, not the group.
  }

  @Override
  public void snapshotState(FunctionSnapshotContext context) {
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    read.forEach(
        (partition, last) ->
            offsets.put(new TopicPartition(topic, partition), new OffsetAndMetadata(last + 1)));
    pending.put(context.getCheckpointId(), offsets);
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) {
    Map<TopicPartition, OffsetAndMetadata> offsets = pending.get(checkpoint);
    pending.headMap(checkpoint, true).clear();
    if (offsets == null || offsets.isEmpty()) {
      return;
    }
    if (admin == null) {
      admin = Admin.create(properties);
    }
    var unused =
        admin
            .alterConsumerGroupOffsets(group, offsets)
            .all()
            .whenComplete(
                (done, failure) -> {
                  if (failure != null) {
                    LOG.warn("Could not commit the offsets of group {}", group, failure);
                  }
                });
  }

  @Override
  public void close() {
    if (admin != null) {
      admin.close(LAST_COMMIT);
    }
  }
}
