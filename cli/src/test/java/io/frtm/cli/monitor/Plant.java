package io.frtm.cli.monitor;

import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.output.RecordParser;
import io.frtm.input.message.MessageWriter;
import io.frtm.job.kafka.KafkaConnection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** The other side of the job's topics: it sends samples, and reads what has been committed. */
public final class Plant implements AutoCloseable {
  /** A sender outlasts any outage of the drills. */
  private static final String PATIENCE_MILLIS = "900000";

  public final List<Score> scores = new ArrayList<>();
  public final List<Event> events = new ArrayList<>();
  public final List<Notice> notices = new ArrayList<>();
  public final List<Rejection> rejections = new ArrayList<>();

  /** The same records as they were written, by the last word of their topic. */
  final Map<String, List<String>> texts = new HashMap<>();

  final String broker;
  final String prefix;
  private final KafkaProducer<String, byte[]> producer;
  private final KafkaConsumer<String, String> consumer;

  public Plant(String broker, String prefix) throws Exception {
    this.broker = broker;
    this.prefix = prefix;
    List<String> outputs =
        List.of(prefix + ".scores", prefix + ".events", prefix + ".rejected", prefix + ".notices");
    new KafkaConnection(broker, null).ensureTopics(outputs, note -> {});
    producer =
        new KafkaProducer<>(
            Map.of(
                "bootstrap.servers",
                broker,
                "delivery.timeout.ms",
                PATIENCE_MILLIS,
                "max.block.ms",
                PATIENCE_MILLIS),
            new StringSerializer(),
            new ByteArraySerializer());
    consumer =
        new KafkaConsumer<>(
            Map.of(
                "bootstrap.servers", broker,
                "isolation.level", "read_committed",
                "auto.offset.reset", "earliest"),
            new StringDeserializer(),
            new StringDeserializer());
    Await.until(
        "the topics",
        () -> outputs.stream().noneMatch(topic -> consumer.partitionsFor(topic).isEmpty()));
    consumer.assign(
        outputs.stream()
            .flatMap(topic -> consumer.partitionsFor(topic).stream())
            .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
            .toList());
  }

  /** The options that point a job at these topics. */
  public List<String> options() {
    return Stream.concat(
            Stream.of("--group=" + prefix),
            Stream.of("samples", "scores", "events", "rejected")
                .map(name -> "--%s-topic=%s.%s".formatted(name, prefix, name)))
        .toList();
  }

  /** Sends a part of every batch, interleaved, and its end if the part reaches it. */
  public void send(Collection<List<Sample>> batches, int from, int to) {
    for (int i = from; i < to; i++) {
      for (List<Sample> batch : batches) {
        Sample sample = batch.get(i);
        send(sample.batchId(), MessageWriter.toJson(sample));
        if (i == batch.size() - 1) {
          send(
              sample.batchId(),
              "{\"batch_id\":\"%s\",\"time\":%s,\"end\":true}"
                  .formatted(sample.batchId(), sample.time()));
        }
      }
    }
  }

  public void send(String key, String message) {
    send(key, message.getBytes(StandardCharsets.UTF_8));
  }

  public void send(String key, byte @Nullable [] message) {
    producer.send(new ProducerRecord<>(prefix + ".samples", key, message));
  }

  public void flush() {
    producer.flush();
  }

  public void readUntil(String what, BooleanSupplier condition) throws Exception {
    Await.until(
        what,
        () -> {
          readWhatIsThere(Duration.ofMillis(100));
          return condition.getAsBoolean();
        });
  }

  /** Reads until nothing has come for this long. */
  void readWhatIsThere(Duration quiet) {
    for (var records = consumer.poll(quiet); !records.isEmpty(); records = consumer.poll(quiet)) {
      for (ConsumerRecord<String, String> record : records) {
        String kind = record.topic().substring(prefix.length() + 1);
        texts.computeIfAbsent(kind, first -> new ArrayList<>()).add(record.value());
        switch (kind) {
          case "scores" -> scores.add(RecordParser.score(record.value()));
          case "notices" -> notices.add(RecordParser.notice(record.value()));
          case "events" -> events.add(RecordParser.event(record.value()));
          default -> rejections.add(RecordParser.rejection(record.value()));
        }
      }
    }
  }

  public long endedBatches() {
    return events.stream().filter(event -> event.summary() != null).count();
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
    consumer.close();
  }
}
