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

  public boolean isGiven() {
    return brokers != null;
  }

  public KafkaConnection connection() {
    if (brokers == null) {
      throw new InputException("say where Kafka is, with --kafka HOST:PORT");
    }
    return new KafkaConnection(brokers, propertiesFile);
  }

  public String samplesTopic() {
    return samplesTopic;
  }
}
