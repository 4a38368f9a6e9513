package io.frtm.cli.console;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.cli.Browser;
import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Await;
import io.frtm.cli.monitor.Broker;
import io.frtm.console.store.Database;
import io.frtm.console.store.Intake;
import io.frtm.console.store.Outbox;
import io.frtm.console.view.Json;
import io.frtm.core.data.BatchData;
import io.frtm.core.numeric.Robust;
import io.frtm.core.output.RecordParser;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.reactor.ReactorSimulator;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Not a test of the build: {@code benchmarks/run console} runs it. */
class ConsoleBenchmark {
  private static final int RUNNING = 1000;
  private static final int ENDED = 100_000;
  private static final int SAMPLES_EACH = 300;
  private static final int SCORES_OF_AN_ENDED_BATCH = 10;
  private static final int ROUNDS = 5;
  private static final Browser BROWSER = Browser.SHARED;

  @TempDir Path folder;

  private final List<BatchData> curves =
      new ReactorSimulator(Set.of(), 1)
          .test(40, 20, List.of(), 0)
          .map(SimulatedBatch::data)
          .toList();
  private final List<Process> processes = new CopyOnWriteArrayList<>();
  private Broker broker;
  private ConsoleClient client;

  /** Seconds by the clock, and of a process's processor time. */
  private record Cost(double seconds, double processorSeconds) {
    static Cost soFar(Process process) {
      return new Cost(
          System.nanoTime() / 1e9,
          process.info().totalCpuDuration().orElseThrow().toMillis() / 1e3);
    }

    Cost since(Cost start) {
      return new Cost(seconds - start.seconds, processorSeconds - start.processorSeconds);
    }
  }

  @AfterEach
  void stop() {
    processes.forEach(Process::destroyForcibly);
  }

  @Test
  void measure() throws Exception {
    BROWSER.driver();
    broker = Broker.shared();
    client = new ConsoleClient(ConsoleCrashTest.freePort());
    Frtm.succeed("simulate", "plant", "--out", folder, "--train", 20, "--good", 1, "--faulty", 0);
    Frtm.succeed(
        "train",
        folder.resolve("train.csv"),
        "--quality",
        folder.resolve("quality.csv"),
        "--model",
        folder.resolve("model.frtm"));
    storeEndedBatches();
    try (KafkaProducer<String, String> producer = producer(Map.of())) {
      IntStream.range(0, SAMPLES_EACH * RUNNING).forEach(i -> producer.send(sample(i)));
      producer.flush();
      compareRates();
      startJob();
      Thread plant = new Thread(() -> keepSampling(producer));
      plant.start();
      Await.until("live data", () -> leastElapsed() >= 15 * SAMPLES_EACH);
      timePages();
      timeAlarms();
      plant.interrupt();
      plant.join();
    }
  }

  private void storeEndedBatches() {
    long now = System.currentTimeMillis();
    try (Database database = Database.open(folder.resolve("data"))) {
      database.write(
          sql ->
              Intake.run(
                  sql,
                  Outbox.Subscribers.NONE,
                  intake -> IntStream.range(0, ENDED).forEach(i -> storeEnded(intake, i, now))));
    }
  }

  private static void storeEnded(Intake intake, int number, long now) {
    String place =
        "{\"batch_id\":\"old-%s\",\"unit\":\"U%s\",\"time\":%%1$s,\"elapsed\":%%1$s,%%2$s}"
            .formatted(number, number % RUNNING);
    for (int time = 0; time < SCORES_OF_AN_ENDED_BATCH; time++) {
      intake.score(
          RecordParser.score(
              place.formatted(time, "\"status\":\"in_control\",\"alarm_level\":0.2")),
          now);
    }
    String raised =
        place.formatted(
            5, "\"id\":\"a" + number + "\",\"type\":\"alarm_raised\",\"cause\":\"overrun\"");
    String ended = place.formatted(9, "\"id\":\"e" + number + "\",\"type\":\"batch_ended\"");
    for (String event : number % 20 == 0 ? List.of(raised, ended) : List.of(ended)) {
      intake.event(RecordParser.event(event), event, now);
    }
  }

  /** Each works alone on the same backlog, and is timed from its first record to its last. */
  private void compareRates() throws Exception {
    Process job = startJob();
    Cost ofJob;
    try (KafkaConsumer<String, String> reader =
        new KafkaConsumer<>(
            Map.of("bootstrap.servers", broker.address),
            new StringDeserializer(),
            new StringDeserializer())) {
      Await.until("the topic", () -> reader.listTopics().containsKey("frtm.scores"));
      List<TopicPartition> scores =
          reader.partitionsFor("frtm.scores").stream()
              .map(each -> new TopicPartition(each.topic(), each.partition()))
              .toList();
      ofJob =
          costOf(
              job, () -> reader.endOffsets(scores).values().stream().mapToLong(end -> end).sum());
    }
    // Stopping commits the output, and leaves a savepoint.
    job.destroy();
    job.waitFor();
    Process console =
        frtm("console", "--port=" + client.port(), "--data=" + folder.resolve("data"));
    Await.until("the console", client::serves);
    Cost ofConsole;
    try (Connection database =
        DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("data/console.db"))) {
      ofConsole = costOf(console, () -> samplesAndScoresRead(database));
    }
    double samples = SAMPLES_EACH * RUNNING;
    row(
        "The job writes, samples a second",
        "%,.0f (%.0f µs of CPU each)",
        samples / ofJob.seconds,
        1e6 * ofJob.processorSeconds / samples);
    row(
        "The console reads, samples and their scores a second",
        "%,.0f (%.0f µs of CPU each)",
        samples / ofConsole.seconds,
        1e6 * ofConsole.processorSeconds / samples);
    row("The console's rate against the job's", "%.2f", ofJob.seconds / ofConsole.seconds);
  }

  private static long samplesAndScoresRead(Connection database) throws SQLException {
    try (Statement query = database.createStatement();
        ResultSet row =
            query.executeQuery(
                "SELECT (sum(next) + 1) / 2 FROM position WHERE source LIKE 'frtm.s%'")) {
      return row.getLong(1);
    }
  }

  private static Cost costOf(Process process, Callable<Long> done) throws Exception {
    Await.until("the first record", () -> done.call() > 0);
    Cost start = Cost.soFar(process);
    Await.until("the last record", () -> done.call() >= SAMPLES_EACH * RUNNING);
    return Cost.soFar(process).since(start);
  }

  private void timePages() throws Exception {
    String batch = client.get("/api/batches?running=true&limit=1").at("/items/0/link").asText();
    Map<String, String> usable = new LinkedHashMap<>();
    usable.put("/", ".tile");
    usable.put("/alarms", ".alarm-list li");
    usable.put("/batches", "td a");
    usable.put("/batches?q=old-1234", "td a");
    usable.put("/history", "td a");
    usable.put(batch, ".variables canvas");
    usable.put(batch + "/variable?name=temp", "canvas");
    for (Map.Entry<String, String> page : usable.entrySet()) {
      double[] millis = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        BROWSER.open(client.url() + page.getKey());
        millis[round] = whenShown(page.getValue(), "performance.now()");
      }
      millisRow("`" + page.getKey() + "` is drawn", millis);
    }
  }

  private void timeAlarms() throws Exception {
    BROWSER.open(client.url());
    double[] millis = new double[4 * ROUNDS];
    Random random = new Random(1);
    try (KafkaProducer<String, String> producer =
        producer(Map.of("transactional.id", "benchmark"))) {
      producer.initTransactions();
      for (int round = 0; round < millis.length; round++) {
        Thread.sleep(random.nextInt(1000));
        String id = "timed-" + round;
        producer.beginTransaction();
        producer.send(
            new ProducerRecord<>(
                "frtm.events",
                "{\"id\":\"%s\",\"type\":\"alarm_raised\",\"batch_id\":\"%1$s\",\"time\":1,\"elapsed\":1,\"cause\":\"overrun\"}"
                    .formatted(id)));
        producer.commitTransaction();
        long committed = System.currentTimeMillis();
        millis[round] = whenShown("li[data-key='" + id + "']", "Date.now()") - committed;
      }
    }
    millisRow("From an alarm's commit to the plant's page", millis);
  }

  private static double whenShown(String selector, String clock) {
    String script =
        "const look = () => document.querySelector(arguments[0]) ? requestAnimationFrame(() => arguments[1](%s)) : setTimeout(look, 5); look();";
    return ((Number) BROWSER.driver().executeAsyncScript(script.formatted(clock), selector))
        .doubleValue();
  }

  private double leastElapsed() throws Exception {
    return client
        .get("/api/batches?running=true&limit=1000")
        .get("items")
        .valueStream()
        .mapToDouble(run -> run.path("elapsed").asDouble())
        .min()
        .orElse(0);
  }

  /** A sample from each batch every ten seconds. */
  private void keepSampling(KafkaProducer<String, String> producer) {
    try {
      for (int i = SAMPLES_EACH * RUNNING; ; i++) {
        producer.send(sample(i));
        Thread.sleep(10_000 / RUNNING);
      }
    } catch (InterruptedException | InterruptException stop) {
      Thread.currentThread().interrupt();
    }
  }

  private ProducerRecord<String, String> sample(int number) {
    int batch = number % RUNNING;
    int row = number / RUNNING;
    BatchData curve = curves.get(batch % curves.size());
    ObjectNode message =
        Json.object()
            .put("batch_id", "B" + batch)
            .put("unit", "U" + batch)
            .put("time", curve.seconds()[row])
            .put("stage", curve.situations().get(row).stage());
    ObjectNode values = message.putObject("values");
    for (int i = 0; i < curve.variables().size(); i++) {
      values.put(curve.variables().get(i), (float) curve.values()[row][i]);
    }
    return new ProducerRecord<>("frtm.samples", "B" + batch, message.toString());
  }

  private KafkaProducer<String, String> producer(Map<String, String> more) {
    Map<String, Object> settings = new HashMap<>(more);
    settings.put("bootstrap.servers", broker.address);
    return new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
  }

  /** At least once, so that no open transaction of the job's holds back the timed alarms. */
  private Process startJob() throws IOException {
    return frtm("monitor", "--state-dir=" + folder.resolve("state"), "--delivery=at-least-once");
  }

  private Process frtm(String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("@" + Path.of(System.getProperty("frtm.root"), "cli/src/release/bin/jvm.options"));
    command.addAll(
        List.of("-Xmx1g", "-cp", System.getProperty("java.class.path"), "io.frtm.cli.Main"));
    command.addAll(List.of(arguments));
    command.addAll(List.of("--kafka=" + broker.address, "--model=" + folder.resolve("model.frtm")));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve(arguments[0] + ".log").toFile())
            .start();
    processes.add(process);
    return process;
  }

  private static void millisRow(String name, double[] millis) {
    row(
        name + ", ms",
        "%.0f (at most %.0f)",
        Robust.median(millis),
        Arrays.stream(millis).max().orElseThrow());
  }

  private static void row(String name, String format, Object... figures) {
    System.out.println("| " + name + " | " + String.format(Locale.ROOT, format, figures) + " |");
  }
}
