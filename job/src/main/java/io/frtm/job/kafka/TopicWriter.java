package io.frtm.job.kafka;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends messages to one topic, for the commands that play a plant. */
public final class TopicWriter implements AutoCloseable {
  private final KafkaProducer<String, byte[]> producer;
  private final String topic;
  private final AtomicReference<@Nullable Exception> failure = new AtomicReference<>();

  public TopicWriter(KafkaConnection connection, String topic) {
    this.topic = topic;
    producer =
        new KafkaProducer<>(
            connection.properties(Map.of(ProducerConfig.BATCH_SIZE_CONFIG, "131072")),
            new StringSerializer(),
            new ByteArraySerializer());
  }

  /** Throws if Kafka has refused an earlier message. */
  public void send(String key, byte[] value) throws IOException {
    requireAllTaken();
    var unused =
        producer.send(
            new ProducerRecord<>(topic, key, value),
            (written, problem) -> failure.compareAndSet(null, problem));
  }

  /** Waits until Kafka has every message, and throws if it has refused one. */
  public void finish() throws IOException {
    producer.flush();
    requireAllTaken();
  }

  @Override
  public void close() {
    producer.close();
  }

  private void requireAllTaken() throws IOException {
    Exception problem = failure.get();
    if (problem != null) {
      throw new IOException("Kafka did not take every message", problem);
    }
  }
}
