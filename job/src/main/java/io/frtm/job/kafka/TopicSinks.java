package io.frtm.job.kafka;

import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordWriter;
import io.frtm.job.scoring.Monitoring;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Makes the sinks of the output topics. */
final class TopicSinks {
  /** The most that a broker allows by default; the connector's own hour would be refused. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  /** Escaped at six bytes a character, this still fits a broker's default limit of 1 MB. */
  private static final int RECORD_CHARACTERS = 150_000;

  private final Properties properties;
  private final LiveOptions options;

  TopicSinks(KafkaConnection connection, LiveOptions options) {
    this.options = options;
    properties =
        connection.properties(
            Map.of(
                ProducerConfig.TRANSACTION_TIMEOUT_CONFIG,
                Long.toString(TRANSACTION_TIMEOUT.toMillis()),
                ProducerConfig.BATCH_SIZE_CONFIG,
                "131072"));
  }

  Duration transactionTimeout() {
    String millis = properties.getProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG).strip();
    if (!millis.matches("\\d{1,10}")) {
      throw new InputException("transaction.timeout.ms must be a number of milliseconds");
    }
    return Duration.ofMillis(Long.parseLong(millis));
  }

  void attachTo(Monitoring job) {
    attach(job.scores(), "scores", options.scoresTopic, RecordWriter::score, Score::batchId);
    attach(job.events(), "events", options.eventsTopic, RecordWriter::event, Event::batchId);
    attach(
        job.rejections(),
        "rejected",
        options.rejectedTopic,
        (writer, rejection) -> writer.rejection(shortened(rejection)),
        Rejection::batchId);
  }

  private <T> void attach(
      DataStream<T> records, String name, String topic, RecordWriter.Format<T> format, Key<T> key) {
    // No timestamp is passed on: that of an old sample could have its score deleted at once.
    KafkaRecordSerializationSchema<T> serializer =
        (value, context, timestamp) -> {
          String batchId = key.of(value);
          return new ProducerRecord<>(
              topic,
              batchId == null ? null : batchId.getBytes(StandardCharsets.UTF_8),
              format.toBytes(value));
        };
    KafkaSink<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(properties)
            .setRecordSerializer(serializer)
            .setDeliveryGuarantee(
                options.delivery == LiveOptions.Delivery.EXACTLY_ONCE
                    ? DeliveryGuarantee.EXACTLY_ONCE
                    : DeliveryGuarantee.AT_LEAST_ONCE)
            .setTransactionalIdPrefix(options.group + "-" + name)
            .build();
    records.sinkTo(sink).name(name).uid("sink-" + name);
  }

  /** A rejection that the broker refused for its size would stop the job on every attempt. */
  private static Rejection shortened(Rejection rejection) {
    String received = rejection.received();
    if (received == null || received.length() <= RECORD_CHARACTERS) {
      return rejection;
    }
    return new Rejection(
        rejection.reason(),
        rejection.detail() + " (the record is cut short here)",
        rejection.batchId(),
        rejection.source(),
        received.substring(0, RECORD_CHARACTERS));
  }

  private interface Key<T> extends Serializable {
    @Nullable String of(T value);
  }
}
