package io.frtm.console.feed;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** The partitions that exist of the job's topics, which may come into being after the console. */
final class Partitions implements AutoCloseable {
  private static final int ANSWER_MILLIS = 5000;

  private final Admin admin;
  private final Map<String, Topic> topics;

  /** By partition, a name under which no other topic of the same name keeps its position. */
  Map<TopicPartition, String> sources = Map.of();

  /** Required topics that do not exist. */
  final Set<String> absent = new TreeSet<>();

  /** Topics that the broker does not let the console read. */
  final Set<String> forbidden = new TreeSet<>();

  Partitions(Properties client, Map<String, Topic> topics) {
    admin = Admin.create(client);
    this.topics = topics;
  }

  /** Asks the brokers, which also shows that they are there. Returns whether anything changed. */
  boolean refresh() throws InterruptedException {
    Map<TopicPartition, String> found = new HashMap<>();
    Map<String, KafkaFuture<TopicDescription>> answers =
        admin
            .describeTopics(
                topics.keySet().stream().filter(name -> !forbidden.contains(name)).toList(),
                new DescribeTopicsOptions().timeoutMs(ANSWER_MILLIS))
            .topicNameValues();
    absent.clear();
    for (Map.Entry<String, KafkaFuture<TopicDescription>> answer : answers.entrySet()) {
      String name = answer.getKey();
      try {
        TopicDescription topic = answer.getValue().get();
        for (int number = 0; number < topic.partitions().size(); number++) {
          found.put(new TopicPartition(name, number), name + "/" + topic.topicId() + "/" + number);
        }
      } catch (ExecutionException failure) {
        noteFailure(name, failure);
      }
    }
    boolean changed = !found.equals(sources);
    sources = found;
    return changed;
  }

  Topic topicOf(String name) {
    return Objects.requireNonNull(topics.get(name));
  }

  List<TopicPartition> of(Topic topic) {
    return sources.keySet().stream().filter(each -> topicOf(each.topic()) == topic).toList();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  private void noteFailure(String name, ExecutionException failure) {
    Throwable cause = failure.getCause();
    boolean required = topicOf(name).required();
    if (cause instanceof UnknownTopicOrPartitionException) {
      if (required) {
        absent.add(name);
      }
    } else if (cause instanceof TopicAuthorizationException && !required) {
      forbidden.add(name);
    } else {
      throw cause instanceof KafkaException known ? known : new KafkaException(failure);
    }
  }
}
