package io.frtm.job.kafka.source;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * What a source reads.
 *
 * @param properties for Kafka's clients
 * @param lease given to one source of a job, which then holds it and paces the checkpoints
 * @param abreast whether a backlog's partitions are read side by side, in order of their timestamps
 */
public record Subscription(
    Properties properties,
    String group,
    List<String> topics,
    @Nullable GroupLease lease,
    boolean abreast)
    implements Serializable {
  public Subscription(
      Properties properties, String group, List<String> topics, @Nullable GroupLease lease) {
    this(properties, group, topics, lease, false);
  }

  /** A copy of the properties, on top of the given defaults. */
  Properties propertiesOver(Map<String, String> defaults) {
    Properties all = new Properties();
    all.putAll(defaults);
    all.putAll(properties);
    return all;
  }
}
