package io.frtm.job.kafka.source;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import java.io.Serializable;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows that a running job uses a group. Two jobs with one group would share transactional ids, and
 * abort each other's output. The lease is membership of a second consumer group that reads nothing,
 * so the broker ends it a few seconds after its holder has died.
 *
 * @param topic one that the job may read; a member has to subscribe to something
 * @param holder names this job
 */
public record GroupLease(Properties properties, String group, String topic, String holder)
    implements Serializable {
  static final Duration LEAVING = Duration.ofSeconds(2);

  private static final Logger LOG = LoggerFactory.getLogger(GroupLease.class);

  /** The least that a broker allows by default. */
  private static final Duration SESSION = Duration.ofSeconds(6);

  /**
   * Flink may close the job's class loader before the member has closed, and its heartbeats would
   * then go on. They end once it has not polled for this long.
   */
  private static final Duration UNATTENDED = Duration.ofSeconds(4);

  private static final Duration PATIENCE = SESSION.multipliedBy(2);
  private static final int ASKING_MILLIS = 250;

  /** Throws {@link InputException} if another job holds the lease and does not let it go. */
  public void requireFree(Consumer<String> notes) throws InterruptedException {
    Admin admin = Admin.create(properties);
    try {
      Optional<MemberDescription> other = otherHolder(admin);
      long deadline = System.nanoTime() + PATIENCE.toNanos();
      for (; other.isPresent(); other = otherHolder(admin)) {
        if (System.nanoTime() > deadline) {
          throw new InputException(
              "another job is running with the group %s, on %s; stop it, or give this one a --group of its own"
                  .formatted(Texts.quote(group), other.get().host().replace("/", "")));
        }
        Thread.sleep(ASKING_MILLIS);
      }
    } catch (ExecutionException failure) {
      if (!(failure.getCause() instanceof GroupIdNotFoundException)) {
        notes.accept(
            "warning: cannot tell whether another job uses the group: " + failure.getCause());
      }
    } finally {
      admin.close(Duration.ZERO);
    }
  }

  void holdUntilInterrupted() {
    try {
      KafkaConsumer<byte[], byte[]> member =
          new KafkaConsumer<>(
              memberProperties(), new ByteArrayDeserializer(), new ByteArrayDeserializer());
      try {
        member.subscribe(List.of(topic), new ReadNothing(member));
        while (!Thread.currentThread().isInterrupted()) {
          member.poll(UNATTENDED.dividedBy(4));
        }
      } catch (InterruptException stopping) {
        LOG.debug("Leaving the group {}", leaseGroup());
      } finally {
        Thread.interrupted();
        member.close(CloseOptions.timeout(LEAVING));
      }
    } catch (KafkaException refused) {
      LOG.warn(
          "Cannot join the group {}, so a second job with this --group would not be refused: {}",
          leaseGroup(),
          refused.getMessage());
    }
  }

  private Optional<MemberDescription> otherHolder(Admin admin)
      throws InterruptedException, ExecutionException {
    return admin.describeConsumerGroups(List.of(leaseGroup())).all().get().values().stream()
        .flatMap(description -> description.members().stream())
        .filter(member -> !member.clientId().equals(clientId()))
        .findAny();
  }

  Properties memberProperties() {
    Properties all = new Properties();
    all.putAll(properties);
    all.remove(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG);
    all.putAll(
        Map.of(
            ConsumerConfig.GROUP_ID_CONFIG,
            leaseGroup(),
            ConsumerConfig.CLIENT_ID_CONFIG,
            clientId(),
            ConsumerConfig.GROUP_PROTOCOL_CONFIG,
            "classic",
            ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
            Long.toString(SESSION.toMillis()),
            ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
            Long.toString(SESSION.toMillis() / 4),
            ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
            Long.toString(UNATTENDED.toMillis()),
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            "false",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "latest",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            "false"));
    return all;
  }

  private String leaseGroup() {
    return group + "-lease";
  }

  private String clientId() {
    return "frtm-" + holder;
  }

  private record ReadNothing(KafkaConsumer<?, ?> member) implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      member.pause(partitions);
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {}
  }
}
