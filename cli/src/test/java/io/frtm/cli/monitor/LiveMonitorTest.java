package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static io.frtm.cli.monitor.FileRun.TESTDATA;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.frtm.cli.Main;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.model.ModelFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code frtm monitor --kafka} against a real broker. */
@Timeout(300)
class LiveMonitorTest {
  private static final Path SAMPLES = TESTDATA.resolve("samples.csv");
  private static final List<List<Sample>> BATCHES = FileRun.batches(SAMPLES);
  private static final int LENGTH = BATCHES.get(0).size();
  private static final int HALF = LENGTH / 2;

  private static Broker broker;
  private static FileRun expected;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path shared) throws Exception {
    broker = Broker.shared();
    expected = FileRun.of(SAMPLES, MODEL, shared.resolve("out"));
  }

  @Test
  void anUpgradeAfterSigtermLosesNothingAndBadMessagesStopNothing() throws Exception {
    Path old = Files.copy(MODEL, folder.resolve("old.frtm"));
    HttpServer tokens = broker.logins.serveTokens();
    Path login = Files.writeString(folder.resolve("login"), broker.logins.oauth(tokens));
    Path log = folder.resolve("monitor.log");
    String state = "--state-dir=" + folder.resolve("state");
    try (Plant plant = new Plant(broker.address, "upgrade")) {
      plant.send("x", (byte[]) null);
      plant.send("x", "{\"batch_id\":\"x\",\"time\":");
      plant.send("x", "\u0001".repeat(900_000));
      plant.send(BATCHES, 0, HALF);
      List<String> command = new ArrayList<>(List.of(Main.class.getName(), "--verbose"));
      command.addAll(
          RunningMonitor.arguments(
              broker.saslAddress, plant, old, state, "--kafka-properties=" + login));
      Process first = Broker.java(log, command.toArray(String[]::new));
      try {
        plant.readUntil(
            "scores", () -> plant.scores.size() >= HALF * BATCHES.size() || !first.isAlive());
        first.destroy();
        first.waitFor();
      } finally {
        first.destroyForcibly();
        tokens.stop(0);
      }
      assertThat(Files.readString(log))
          .contains("sasl.jaas.config = [hidden]", "Stopped; the state is in")
          .doesNotContain(Logins.PASSWORD);
      Files.delete(old);

      plant.send(BATCHES, HALF, LENGTH);
      RunningMonitor second = new RunningMonitor(plant, POINTWISE, state, "--parallelism=2");
      second.until(() -> plant.endedBatches() == BATCHES.size());
      expected.assertSameAs(plant);
      assertThat(plant.rejections)
          .extracting(rejection -> rejection.reason() + ": " + rejection.source())
          .containsExactlyInAnyOrder(
              "null_message: upgrade.samples, partition 0, offset 0",
              "undecodable: upgrade.samples, partition 0, offset 1",
              "undecodable: upgrade.samples, partition 0, offset 2");
    }
  }

  @Test
  void silenceIsNoticedWhenEveryPartitionIsIdleAndANewJobGoesOnFromItsGroup() throws Exception {
    try (Plant plant = new Plant(broker.address, "idle")) {
      plant.send(BATCHES.subList(0, 1), 1, 2);
      plant.send(BATCHES.subList(0, 1), 0, 1);
      new RunningMonitor(
              plant,
              MODEL,
              "--delivery=at-least-once",
              "--parallelism=3",
              "--reorder-window=200ms",
              "--silent-after=3s",
              "--close-after=4s")
          .until(() -> plant.endedBatches() == 1);
      assertThat(plant.scores).hasSize(2);
      assertThat(plant.events)
          .extracting(Event::alarm)
          .containsExactly(new AlarmChange.Raised(Cause.SILENT, List.of()), null);

      plant.send(BATCHES.subList(1, 2), 0, 1);
      new RunningMonitor(plant, POINTWISE).until(() -> plant.scores.size() > 2);
      assertThat(plant.scores).hasSize(3);
      assertThat(plant.scores.get(2).model()).isEqualTo(ModelFile.read(POINTWISE).id());
    }
  }

  @Test
  void replaySendsWhatGivesTheResultsOfTheFile() throws Exception {
    try (Plant plant = new Plant(broker.address, "replay")) {
      FileRun.frtm(
          "replay",
          SAMPLES.toString(),
          "--kafka",
          broker.address,
          "--samples-topic=replay.samples",
          "--speed=50");
      new RunningMonitor(plant, MODEL).until(() -> plant.endedBatches() == BATCHES.size());
      expected.assertSameAs(plant);
    }
  }

  @Test
  void anotherProducersOpenTransactionMakesNoBatchSilent() throws Exception {
    List<Sample> batch = BATCHES.get(0);
    try (Plant plant = new Plant(broker.address, "held");
        KafkaProducer<String, String> other =
            new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.address, "transactional.id", "other"),
                new StringSerializer(),
                new StringSerializer())) {
      other.initTransactions();
      other.beginTransaction();
      plant.send(List.of(batch), 0, 7);
      plant.flush();
      other.send(new ProducerRecord<>("held.samples", batch.get(0).batchId(), "aborted")).get();
      plant.send(List.of(batch), 7, LENGTH);
      RunningMonitor job =
          new RunningMonitor(plant, MODEL, "--silent-after=1s", "--close-after=1s");
      job.await(() -> plant.scores.size() == 7);
      plant.readWhatIsThere(Duration.ofSeconds(4));
      other.abortTransaction();
      job.until(() -> plant.endedBatches() == 1);

      assertThat(plant.scores)
          .isEqualTo(FileRun.byBatch(expected.scores()).get(batch.get(0).batchId()));
      assertThat(plant.rejections).isEmpty();
    }
    try (Admin admin = broker.admin()) {
      assertThat(admin.listTransactions().all().get())
          .as("the ids of some fifteen checkpoints")
          .filteredOn(listed -> listed.transactionalId().startsWith("held-scores"))
          .hasSizeBetween(1, 4);
    }
  }

  @Test
  void whatRetentionTookIsReportedAndATopicThatIsNoLongerNamedIsNotRead() throws Exception {
    String state = "--state-dir=" + folder.resolve("state");
    List<List<Sample>> batch = BATCHES.subList(0, 1);
    try (Plant plant = new Plant(broker.address, "lost");
        Plant moved = new Plant(broker.address, "moved");
        Admin admin = broker.admin()) {
      plant.send(batch, 0, 5);
      new RunningMonitor(plant, POINTWISE, state).until(() -> plant.scores.size() == 5);
      plant.send(batch, 5, 20);
      plant.flush();
      int partition =
          BuiltInPartitioner.partitionForKey(
              batch.get(0).get(0).batchId().getBytes(StandardCharsets.UTF_8), 2);
      admin
          .deleteRecords(
              Map.of(
                  new TopicPartition("lost.samples", partition), RecordsToDelete.beforeOffset(12)))
          .all()
          .get();
      new RunningMonitor(plant, POINTWISE, state).until(() -> plant.scores.size() == 13);
      assertThat(plant.rejections)
          .containsExactly(
              new Rejection(
                  "lost",
                  "Kafka deleted offsets 5 to 11, up to 7 messages, before they were read",
                  null,
                  new Origin("lost.samples", partition, 5),
                  null));

      plant.send("x", "to the old topic");
      moved.send(batch, 20, LENGTH);
      moved.flush();
      new RunningMonitor(plant, POINTWISE, state, "--samples-topic=moved.samples")
          .until(() -> plant.endedBatches() == 1);
      assertThat(plant.scores).hasSize(LENGTH - 7);
      assertThat(plant.rejections).hasSize(1);
    }
  }
}
