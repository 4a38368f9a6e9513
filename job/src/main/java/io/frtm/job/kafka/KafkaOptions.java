package io.frtm.job.kafka;

import io.frtm.core.data.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where Kafka is, for every command that uses it. */
public final class KafkaOptions {
  @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "The Kafka brokers.")
  private @Nullable String brokers;

  @Option(
      names = "--kafka-properties",
      paramLabel = "FILE",
      description = "Kafka client properties, such as those for SASL and TLS.")
  private @Nullable String propertiesFile;

  @Option(names = "--samples-topic", paramLabel = "NAME", description = "The topic of samples.")
  private String samplesTopic = "frtm.samples";

  private boolean ownProcess = true;

  public boolean isGiven() {
    return brokers != null;
  }

  /** For a job on a cluster, whose JVMs are not this user's alone. */
  public void leaveSystemPropertiesAlone() {
    ownProcess = false;
  }

  public KafkaConnection connection() {
    if (brokers == null) {
      throw new InputException("say where Kafka is, with --kafka HOST:PORT");
    }
    KafkaConnection connection = new KafkaConnection(brokers, propertiesFile);
    if (ownProcess) {
      connection.allowTokenEndpoint();
    }
    return connection;
  }

  public String samplesTopic() {
    return samplesTopic;
  }
}
