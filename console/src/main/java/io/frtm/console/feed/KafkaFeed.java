package io.frtm.console.feed;

import io.frtm.console.store.Database;
import io.frtm.console.store.Intake;
import io.frtm.console.store.Loss;
import io.frtm.console.store.Outbox;
import io.frtm.console.store.Positions;
import io.frtm.console.store.Sql;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RecordParser;
import io.frtm.input.message.MessageParser;
import io.frtm.input.options.ReadOptions;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Reads the job's topics until it is interrupted. Each transaction holds records together with the
 * offsets after them, so that a crash neither loses nor repeats one.
 */
public final class KafkaFeed implements Runnable {
  private static final int MOST_AT_ONCE = 20_000;
  private static final Duration GATHERING = Duration.ofMillis(100);
  private static final long DISCOVERY_MILLIS = 1000;
  private static final long RETRY_MILLIS = 1000;

  private final Properties client;
  private final Map<String, Topic> topics;
  private final MessageParser parser;
  private final Database database;
  private final Outbox.Subscribers subscribers;
  private final Consumer<String> log;

  private volatile FeedState state = new FeedState(true, "Connecting to Kafka", null, 0, 0);

  /** When the job last wrote a score or a rejection. */
  private long answeredAt;

  /** When the first sample since then was sent; 0 if none was. */
  private long unansweredSince;

  /**
   * Where and how to read.
   *
   * @param client Kafka's client properties, with the brokers
   * @param topics by name
   * @param read as the job reads samples
   */
  public record KafkaAccess(Properties client, Map<String, Topic> topics, ReadOptions read) {}

  public KafkaFeed(
      KafkaAccess access, Database database, Outbox.Subscribers subscribers, Consumer<String> log) {
    client = access.client;
    topics = access.topics;
    parser = new MessageParser(access.read);
    this.database = database;
    this.subscribers = subscribers;
    this.log = log;
  }

  public FeedState state() {
    return state;
  }

  @Override
  public void run() {
    try {
      while (true) {
        try {
          read();
        } catch (InterruptException stopped) {
          return;
        } catch (RuntimeException failure) {
          fail(failure);
          Thread.sleep(RETRY_MILLIS);
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** Starts from the positions in the database, and ends only by failing. */
  private void read() throws InterruptedException {
    try (Partitions partitions = new Partitions(client, topics);
        KafkaConsumer<byte[], byte[]> consumer = consumer()) {
      long discoveredAt = 0;
      while (true) {
        if (System.currentTimeMillis() - discoveredAt > DISCOVERY_MILLIS) {
          if (partitions.refresh()) {
            assign(consumer, partitions);
          }
          discoveredAt = System.currentTimeMillis();
        }
        if (partitions.sources.isEmpty()) {
          Thread.sleep(GATHERING.toMillis());
        } else {
          store(gather(consumer, partitions), partitions);
        }
        report(consumer, partitions);
      }
    }
  }

  private KafkaConsumer<byte[], byte[]> consumer() {
    Properties all = new Properties();
    all.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, "5000");
    all.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, "100");
    all.putAll(client);
    all.remove(ConsumerConfig.GROUP_ID_CONFIG);
    all.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
    all.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, "false");
    all.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
    all.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, "false");
    return new KafkaConsumer<>(all, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  private void assign(KafkaConsumer<byte[], byte[]> consumer, Partitions partitions) {
    // Starting afresh drops what is known of a topic that has been deleted and made again.
    consumer.assign(List.of());
    consumer.assign(partitions.sources.keySet());
    partitions.sources.forEach(
        (partition, source) ->
            database
                .read(sql -> Positions.of(sql, source))
                .ifPresent(next -> consumer.seek(partition, next)));
  }

  /** Scores wait for events, so that an alarm is never behind a backlog, and an end is known. */
  private List<ConsumerRecord<byte[], byte[]>> gather(
      KafkaConsumer<byte[], byte[]> consumer, Partitions partitions) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    long end = System.nanoTime() + GATHERING.toNanos();
    while (records.size() < MOST_AT_ONCE && System.nanoTime() < end) {
      if (partitions.of(Topic.EVENTS).stream()
          .allMatch(partition -> consumer.currentLag(partition).orElse(1) <= 0)) {
        consumer.resume(consumer.paused());
      } else {
        consumer.pause(partitions.of(Topic.SCORES));
        consumer.pause(partitions.of(Topic.SAMPLES));
      }
      try {
        consumer.poll(Duration.ofNanos(Math.max(0, end - System.nanoTime()))).forEach(records::add);
      } catch (TopicAuthorizationException refusal) {
        if (refusal.unauthorizedTopics().stream()
            .anyMatch(name -> partitions.topicOf(name).required())) {
          throw refusal;
        }
        partitions.forbidden.addAll(refusal.unauthorizedTopics());
        break;
      }
    }
    records.sort(Comparator.comparing(record -> partitions.topicOf(record.topic())));
    return records;
  }

  private void store(List<ConsumerRecord<byte[], byte[]>> records, Partitions partitions) {
    if (records.isEmpty()) {
      return;
    }
    Map<TopicPartition, Long> next = new HashMap<>();
    records.forEach(
        record ->
            next.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1));
    database.write(
        sql -> {
          Intake.run(
              sql,
              subscribers,
              intake ->
                  records.forEach(
                      record -> takeIn(record, partitions.topicOf(record.topic()), intake)));
          next.forEach(
              (partition, offset) ->
                  Positions.set(
                      sql, Objects.requireNonNull(partitions.sources.get(partition)), offset));
        });
  }

  private void takeIn(ConsumerRecord<byte[], byte[]> record, Topic topic, Intake intake) {
    long now = System.currentTimeMillis();
    long at = record.timestamp() > 0 ? Math.min(now, record.timestamp()) : now;
    Origin origin = new Origin(record.topic(), record.partition(), record.offset());
    if (topic == Topic.SAMPLES) {
      // What cannot be read here is rejected by the job, and counted from its topic.
      parser.parse(record.value(), origin, sample -> takeIn(sample, at, intake), rejection -> {});
      return;
    }
    String line = record.value() == null ? "" : new String(record.value(), StandardCharsets.UTF_8);
    Runnable taking;
    try {
      taking = parse(line, topic, at, intake);
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException failure) {
      taking = () -> intake.loss(Loss.UNREADABLE, origin + ": " + failure.getMessage(), at);
    }
    taking.run();
  }

  private Runnable parse(String line, Topic topic, long at, Intake intake) {
    if (topic == Topic.SCORES) {
      Score score = RecordParser.score(line);
      noteAnswer(at);
      return () -> intake.score(score, at);
    }
    if (topic == Topic.EVENTS) {
      Event event = RecordParser.event(line);
      return () -> intake.event(event, line, at);
    }
    if (topic == Topic.NOTICES) {
      Notice notice = RecordParser.notice(line);
      return () -> intake.notice(notice, at);
    }
    Rejection rejection = RecordParser.rejection(line);
    noteAnswer(at);
    return () -> intake.rejection(rejection, at);
  }

  private void takeIn(Sample sample, long at, Intake intake) {
    intake.sample(sample, sample.origin().position(), at);
    if (unansweredSince == 0 && at > answeredAt && !sample.isBareEnd()) {
      unansweredSince = at;
    }
  }

  private void noteAnswer(long at) {
    answeredAt = Math.max(answeredAt, at);
    unansweredSince = 0;
  }

  private void report(KafkaConsumer<byte[], byte[]> consumer, Partitions partitions) {
    long backlog =
        partitions.sources.keySet().stream()
            .mapToLong(partition -> consumer.currentLag(partition).orElse(0))
            .sum();
    update(
        new FeedState(
            true,
            partitions.absent.isEmpty()
                ? null
                : "Kafka has no topic "
                    + Texts.list(partitions.absent)
                    + " yet; the job makes it when it starts",
            partitions.forbidden.isEmpty()
                ? null
                : "Kafka does not let the console read " + Texts.list(partitions.forbidden),
            backlog,
            unansweredSince == 0 ? 0 : System.currentTimeMillis() - unansweredSince));
  }

  private void fail(RuntimeException failure) {
    String problem;
    if (failure instanceof Sql.Refusal) {
      problem = "The console cannot write to its database: " + failure.getMessage();
    } else if (failure instanceof TimeoutException) {
      problem = "Kafka does not answer at " + client.get(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG);
    } else {
      Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
      problem = "The console cannot read from Kafka: " + cause.getMessage();
    }
    update(new FeedState(true, problem, null, 0, 0));
  }

  private void update(FeedState next) {
    if (!Objects.equals(next.problem(), state.problem())) {
      log.accept(next.problem() == null ? "Reading from Kafka." : "warning: " + next.problem());
    }
    state = next;
  }
}
