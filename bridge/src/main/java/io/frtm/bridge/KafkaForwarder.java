package io.frtm.bridge;

import io.frtm.input.plant.gateway.TagMessage;
import io.frtm.input.plant.sparkplug.SparkplugTopic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Writes MQTT messages to a Kafka topic, in order, and for as long as it takes. */
final class KafkaForwarder implements AutoCloseable {
  private static final Duration LAST_WRITES = Duration.ofSeconds(10);

  private final KafkaProducer<String, byte[]> producer;
  private final String topic;

  /** The number at the start. Following a later change would part a node's messages. */
  private final int partitions;

  KafkaForwarder(Properties kafka, String topic) {
    Properties settings = new Properties();
    settings.put(ProducerConfig.LINGER_MS_CONFIG, "0");
    settings.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, Integer.toString(Integer.MAX_VALUE));
    settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Integer.toString(Integer.MAX_VALUE));
    settings.putAll(kafka);
    // An acknowledgement to MQTT is a promise that no setting may weaken.
    settings.put(ProducerConfig.ACKS_CONFIG, "all");
    settings.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, "true");
    producer = new KafkaProducer<>(settings, new StringSerializer(), new ByteArraySerializer());
    this.topic = topic;
    try {
      partitions = producer.partitionsFor(topic).size();
    } catch (RuntimeException failure) {
      producer.close(Duration.ZERO);
      throw failure;
    }
  }

  /** {@code done} gets null once Kafka has the message, or else the reason why it never will. */
  void send(
      String mqttTopic,
      byte[] payload,
      long arrivedMillis,
      boolean retained,
      Consumer<@Nullable Exception> done) {
    // A node's births and data have several MQTT topics, but must stay in one order.
    SparkplugTopic sparkplug = SparkplugTopic.parse(mqttTopic);
    String ordered = sparkplug == null ? mqttTopic : sparkplug.edge();
    ProducerRecord<String, byte[]> message =
        new ProducerRecord<>(
            topic,
            Math.floorMod(ordered.hashCode(), partitions),
            arrivedMillis,
            mqttTopic,
            payload);
    if (retained) {
      message.headers().add(TagMessage.RETAINED_HEADER, "true".getBytes(StandardCharsets.UTF_8));
    }
    var unused = producer.send(message, (written, failure) -> done.accept(failure));
  }

  @Override
  public void close() {
    producer.close(LAST_WRITES);
  }
}
