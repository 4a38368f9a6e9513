package io.frtm.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import io.frtm.cli.monitor.Await;
import io.frtm.cli.monitor.Broker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a console that reads a real broker, while its receiver is down and then while it is being
 * notified. benchmarks/console-drill does the same with more kills and a longer outage.
 */
class ConsoleCrashTest {
  private static final int KILLS = Integer.getInteger("frtm.console.kills", 1);
  private static final int OUTAGE_SECONDS = Integer.getInteger("frtm.console.outage", 0);
  private static final int SCORES = 20;

  @TempDir Path folder;

  private final Random random = new Random(1);
  private final List<String> notified = new CopyOnWriteArrayList<>();
  private final Set<String> acknowledged = new HashSet<>();
  private final AtomicInteger committed = new AtomicInteger();
  private final AtomicBoolean writing = new AtomicBoolean(true);
  private ConsoleClient client;
  private int receiverPort;
  private Process console;

  @AfterEach
  void stop() {
    writing.set(false);
    if (console != null) {
      console.destroyForcibly();
    }
  }

  @Test
  void losesNothingAndDoublesNoAlarm() throws Exception {
    Broker broker = Broker.shared();
    client = new ConsoleClient(freePort());
    receiverPort = freePort();
    start(broker);
    long downSince = System.nanoTime();
    Future<?> job = CompletableFuture.runAsync(() -> writeBatches(broker.address));
    for (int kill = 0; kill < KILLS; kill++) {
      acknowledgeAndKill(broker);
    }
    TimeUnit.NANOSECONDS.sleep(
        downSince + TimeUnit.SECONDS.toNanos(OUTAGE_SECONDS) - System.nanoTime());
    HttpServer receiver = listen();
    try {
      for (int kill = 1; kill < KILLS; kill++) {
        acknowledgeAndKill(broker);
      }
      writing.set(false);
      job.get();
      List<String> alarms =
          IntStream.range(0, committed.get()).mapToObj(i -> "alarm-" + i).toList();
      Await.until("every notification", () -> new HashSet<>(notified).containsAll(alarms));
      Await.until(
          "every score",
          () ->
              client.all("/api/batches").stream()
                  .allMatch(run -> run.path("elapsed").asInt() == SCORES - 1));

      List<JsonNode> listed = client.all("/api/alarms");
      assertThat(listed)
          .map(alarm -> alarm.get("id").asText())
          .containsExactlyInAnyOrderElementsOf(alarms);
      assertThat(listed)
          .filteredOn(alarm -> alarm.get("acknowledged").asBoolean())
          .map(alarm -> alarm.get("id").asText())
          .isNotEmpty()
          .containsExactlyInAnyOrderElementsOf(acknowledged);
      assertThat(client.all("/api/batches")).hasSameSizeAs(alarms);
      // A kill between a receiver's answer and its record repeats that one notification.
      assertThat(notified).hasSizeLessThan(alarms.size() + KILLS);
      Await.until(
          "the samples",
          () -> client.get("/api/batches/1/variable?name=x").at("/raw/count").asInt() == SCORES);
      assertThat(client.get("/api/status").get("warnings").toString()).contains("could not read");
      assertThatItNoticesAStoppedJob(broker.address);
      System.out.printf(
          "%d kills, %d s outage: %d alarms, %d acknowledgements, %d notifications%n",
          2 * KILLS - 1, OUTAGE_SECONDS, alarms.size(), acknowledged.size(), notified.size());
    } finally {
      receiver.stop(0);
    }
  }

  private void assertThatItNoticesAStoppedJob(String broker) throws Exception {
    try (KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker), new StringSerializer(), new StringSerializer())) {
      producer.send(
          new ProducerRecord<>(
              "crash.samples", "{\"batch_id\":\"next\",\"time\":0,\"values\":{\"x\":1}}"));
    }
    Await.until(
        "the banner",
        () -> client.get("/api/status").get("blind").asText().contains("are not being scored"));
  }

  private void acknowledgeAndKill(Broker broker) throws Exception {
    Thread.sleep(random.nextInt(1000));
    Await.until(
        "a new alarm", () -> newestAlarm().filter(id -> !acknowledged.contains(id)).isPresent());
    String id = newestAlarm().orElseThrow();
    assertThat(client.acknowledge(id)).isTrue();
    acknowledged.add(id);
    console.destroyForcibly().waitFor();
    start(broker);
  }

  private Optional<String> newestAlarm() throws Exception {
    return Optional.ofNullable(client.get("/api/alarms?limit=1").at("/items/0/id").textValue());
  }

  private void start(Broker broker) throws Exception {
    Path log = folder.resolve("console.log");
    console =
        Broker.java(
            log,
            "io.frtm.cli.Main",
            "console",
            "--kafka=" + broker.address,
            "--model=" + Path.of(System.getProperty("frtm.root"), "testdata/v1/model.frtm"),
            "--data=" + folder.resolve("data"),
            "--port=" + client.port(),
            "--stale-seconds=1",
            "--notify=http://127.0.0.1:" + receiverPort,
            "--samples-topic=crash.samples",
            "--scores-topic=crash.scores",
            "--events-topic=crash.events");
    Await.until("the console", () -> !console.isAlive() || client.serves());
    assertThat(console.isAlive()).as(Files.readString(log)).isTrue();
  }

  /** A batch and its alarm in each transaction, among repeats, aborted alarms and rubbish. */
  private void writeBatches(String broker) {
    // Two, since the broker may refuse a transaction that follows an abort at once.
    try (KafkaProducer<String, String> aborting = transactional(broker, "aborting");
        KafkaProducer<String, String> producer = transactional(broker, "crash")) {
      while (writing.get()) {
        int number = committed.get();
        String id = "B" + number;
        aborting.beginTransaction();
        aborting
            .send(new ProducerRecord<>("crash.events", id, alarm("aborted-" + number, id)))
            .get();
        aborting.abortTransaction();
        producer.beginTransaction();
        for (int time = 0; time < SCORES; time++) {
          String place = "{\"batch_id\":\"%s\",\"time\":%s,".formatted(id, time);
          producer.send(new ProducerRecord<>("crash.samples", id, place + "\"values\":{\"x\":1}}"));
          producer.send(
              new ProducerRecord<>(
                  "crash.scores",
                  id,
                  place + "\"elapsed\":" + time + ",\"status\":\"in_control\"}"));
        }
        for (String event :
            Arrays.asList(
                "rubbish", null, alarm("alarm-" + number, id), alarm("alarm-" + number, id))) {
          producer.send(new ProducerRecord<>("crash.events", id, event));
        }
        producer.commitTransaction();
        committed.incrementAndGet();
        Thread.sleep(150);
      }
    } catch (InterruptedException | ExecutionException failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static KafkaProducer<String, String> transactional(String broker, String id) {
    KafkaProducer<String, String> producer =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker, "transactional.id", id),
            new StringSerializer(),
            new StringSerializer());
    producer.initTransactions();
    return producer;
  }

  private static String alarm(String id, String batchId) {
    return "{\"id\":\"%s\",\"type\":\"alarm_raised\",\"batch_id\":\"%s\",\"time\":5,\"elapsed\":5,\"cause\":\"overrun\"}"
        .formatted(id, batchId);
  }

  private HttpServer listen() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), receiverPort), 0);
    server.createContext(
        "/",
        exchange -> {
          notified.add(new ObjectMapper().readTree(exchange.getRequestBody()).get("id").asText());
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    return server;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }
}
