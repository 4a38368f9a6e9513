package io.frtm.job.kafka;

import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordWriter;
import io.frtm.job.scoring.Monitoring;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.apache.flink.api.common.serialization.SerializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.KafkaSinkBuilder;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamSink;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Makes the sinks of the output topics. */
final class TopicSinks {
  /** The most that a broker allows by default; the connector's own hour would be refused. */
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(15);

  /** Escaped at six bytes a character, this still fits a broker's default limit of 1 MB. */
  private static final int RECORD_CHARACTERS = 150_000;

  /** Nobody sees a record before its checkpoint, which sends it at once, so requests can be few. */
  private static final String TRANSACTION_LINGER_MILLIS = "200";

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
                "131072",
                ProducerConfig.LINGER_MS_CONFIG,
                options.delivery == LiveOptions.Delivery.EXACTLY_ONCE
                    ? TRANSACTION_LINGER_MILLIS
                    : "5"));
  }

  Duration transactionTimeout() {
    String millis = properties.getProperty(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG).strip();
    if (!millis.matches("\\d{1,10}")) {
      throw new InputException("transaction.timeout.ms must be a number of milliseconds");
    }
    return Duration.ofMillis(Long.parseLong(millis));
  }

  void attachTo(Monitoring job) {
    attach(
        job.scores(),
        "scores",
        options.scoresTopic,
        new RecordBytes<>(RecordWriter::score),
        Score::batchId);
    attach(
        job.events(),
        "events",
        options.eventsTopic,
        new RecordBytes<>(RecordWriter::event),
        Event::batchId);
    attach(
        job.rejections(),
        "rejected",
        options.rejectedTopic,
        new RecordBytes<>((writer, rejection) -> writer.rejection(shortened(rejection))),
        Rejection::batchId);
  }

  /** Without a topic to write to, an idle sink still takes up what a savepoint has for it. */
  void attachNotices(DataStream<Notice> notices, String topic, boolean usable) {
    DataStream<Notice> written =
        usable
            ? notices
            : notices
                .filter(notice -> false)
                .setParallelism(1)
                .name("no notices")
                .uid("no-notices");
    attach(
            written,
            "notices",
            new ToTopic<>(topic, new RecordBytes<>(RecordWriter::notice), Notice::model),
            usable ? options.delivery : LiveOptions.Delivery.AT_LEAST_ONCE)
        .setParallelism(1);
  }

  /** Savepoints know the sink by {@code name}, and so do its transactional ids. */
  <T> void attach(
      DataStream<T> records, String name, String topic, SerializationSchema<T> value, Key<T> key) {
    attach(records, name, new ToTopic<>(topic, value, key), options.delivery);
  }

  /** Without transactions, a sink that is given no records never touches its topic. */
  <T> void attachAtLeastOnce(
      DataStream<T> records, String name, String topic, SerializationSchema<T> value, Key<T> key) {
    attach(records, name, new ToTopic<>(topic, value, key), LiveOptions.Delivery.AT_LEAST_ONCE);
  }

  private <T> DataStreamSink<T> attach(
      DataStream<T> records, String name, ToTopic<T> messages, LiveOptions.Delivery delivery) {
    KafkaSinkBuilder<T> sink =
        KafkaSink.<T>builder()
            .setKafkaProducerConfig(properties)
            .setRecordSerializer(messages)
            .setTransactionalIdPrefix(options.group + "-" + name);
    return records
        .sinkTo(
            delivery == LiveOptions.Delivery.EXACTLY_ONCE
                ? new PooledSink<>(sink)
                : sink.setDeliveryGuarantee(DeliveryGuarantee.AT_LEAST_ONCE).build())
        .name(name)
        .uid("sink-" + name);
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

  /** The key of a record's message. */
  interface Key<T> extends Serializable {
    @Nullable String of(T value);
  }

  /** It names its topic, where the connector looks for the open transactions of a crash. */
  private record ToTopic<T>(String topic, SerializationSchema<T> value, Key<T> key)
      implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
    /** No timestamp is passed on: that of an old sample could have its score deleted at once. */
    @Override
    public ProducerRecord<byte[], byte[]> serialize(
        T record, KafkaSinkContext context, Long timestamp) {
      String text = key.of(record);
      byte[] bytes = text == null ? null : text.getBytes(StandardCharsets.UTF_8);
      return new ProducerRecord<>(topic, bytes, value.serialize(record));
    }

    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
      return Optional.of(
          new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(List.of(topic))));
    }
  }
}
