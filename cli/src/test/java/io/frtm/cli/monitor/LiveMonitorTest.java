package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static io.frtm.cli.monitor.FileRun.TESTDATA;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.Locations;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.AfterAll;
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
    broker = new Broker(shared);
    expected = FileRun.of(SAMPLES, MODEL, shared.resolve("out"));
  }

  @AfterAll
  static void stop() {
    broker.close();
  }

  @Test
  void anUpgradeAfterSigtermLosesNothingAndBadMessagesStopNothing() throws Exception {
    Path old = Files.copy(MODEL, folder.resolve("old.frtm"));
    Path login = Files.writeString(folder.resolve("login"), Broker.login(Broker.PASSWORD));
    Path log = folder.resolve("monitor.log");
    String state = "--state-dir=" + folder.resolve("state");
    try (Plant plant = new Plant(broker.address, "upgrade")) {
      plant.send("x", (byte[]) null);
      plant.send("x", "{\"batch_id\":\"x\",\"time\":");
      plant.send("x", "\u0001".repeat(900_000));
      plant.send(BATCHES, 0, HALF);
      List<String> command = new ArrayList<>(List.of(Main.class.getName(), "--verbose"));
      command.addAll(
          arguments(broker.saslAddress, plant, old, state, "--kafka-properties=" + login));
      Process first = Broker.java(log, command.toArray(String[]::new));
      try {
        plant.readUntil(
            "scores", () -> plant.scores.size() >= HALF * BATCHES.size() || !first.isAlive());
        first.destroy();
        first.waitFor();
      } finally {
        first.destroyForcibly();
      }
      assertThat(Files.readString(log))
          .contains("sasl.jaas.config = [hidden]", "Stopped; the state is in")
          .doesNotContain(Broker.PASSWORD);
      Files.delete(old);

      plant.send(BATCHES, HALF, LENGTH);
      Running second = new Running(plant, POINTWISE, state, "--parallelism=2");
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
      new Running(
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
      new Running(plant, POINTWISE).until(() -> plant.scores.size() > 2);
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
      new Running(plant, MODEL).until(() -> plant.endedBatches() == BATCHES.size());
      expected.assertSameAs(plant);
    }
  }

  @Test
  void aWrongPasswordIsAPlainErrorThatDoesNotRepeatIt() throws IOException {
    Path login = Files.writeString(folder.resolve("login"), Broker.login("not-the-password"));
    StringWriter said = new StringWriter();
    String[] args = {
      "monitor", "--kafka=" + broker.saslAddress, "--model=" + MODEL, "--kafka-properties=" + login
    };
    assertThat(Main.run(new PrintWriter(said), new PrintWriter(said), args)).isEqualTo(2);
    assertThat(said.toString())
        .contains("Authentication failed")
        .doesNotContain("not-the-password");
  }

  /** testdata/make runs this with {@code frtm.writeSavepoint}, to write the savepoint. */
  @Test
  void theKeptSavepointIsRestoredAndItsBatchesFinishOnTheModelInsideIt() throws Exception {
    File kept = TESTDATA.resolve("savepoint").toFile();
    try (Plant plant = new Plant(broker.address, "kept")) {
      plant.send(BATCHES, 0, HALF);
      if (Boolean.getBoolean("frtm.writeSavepoint")) {
        Path first = folder.resolve("first");
        new Running(plant, MODEL, "--state-dir=" + first)
            .until(() -> plant.scores.size() == HALF * BATCHES.size());
        FileUtils.deleteDirectory(kept);
        try (Stream<Path> saved = Files.list(first)) {
          copy(
              saved.filter(path -> path.toString().contains("savepoint-")).findAny().orElseThrow(),
              kept.toPath());
        }
        plant.scores.clear();
      }
      copy(kept.toPath(), folder.resolve("state/savepoint"));
      String state = "--state-dir=" + folder.resolve("state");
      Running refused =
          new Running(
              plant, TESTDATA.resolve("two-variables.frtm"), state, "--on-model-change=replay");
      assertThat(refused.status.get()).isEqualTo(2);
      assertThat(refused.said.toString()).contains("its history lacks 'z'");

      plant.send(BATCHES, HALF, LENGTH);
      new Running(plant, POINTWISE, state, "--parallelism=2")
          .until(() -> plant.endedBatches() == BATCHES.size());
      Map<String, List<Score>> found = FileRun.byBatch(plant.scores);
      FileRun.byBatch(expected.scores())
          .forEach((id, all) -> assertThat(found.get(id)).isEqualTo(all.subList(HALF, LENGTH)));
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    FileUtils.copy(Locations.path(from.toString()), Locations.path(to.toString()), false);
  }

  private static List<String> arguments(String address, Plant plant, Path model, String... more) {
    List<String> args =
        new ArrayList<>(
            List.of(
                "monitor",
                "--kafka=" + address,
                "--model=" + model,
                "--checkpoint-interval=500ms"));
    args.addAll(plant.options());
    args.addAll(List.of(more));
    return args;
  }

  /** The command on a thread of this process. */
  private static final class Running {
    private final Plant plant;
    private final StringWriter said = new StringWriter();
    private final FutureTask<Integer> status;
    private final Thread thread;

    Running(Plant plant, Path model, String... more) {
      this.plant = plant;
      plant.flush();
      String[] args = arguments(broker.address, plant, model, more).toArray(String[]::new);
      PrintWriter writer = new PrintWriter(said, true);
      status = new FutureTask<>(() -> Main.run(writer, writer, args));
      thread = new Thread(status);
      thread.start();
    }

    /** Stops the command once the condition holds, and reads all that it wrote. */
    void until(BooleanSupplier condition) throws Exception {
      try {
        plant.readUntil(
            "the job's output",
            () ->
                condition.getAsBoolean() || status.isDone() || said.toString().contains("warning"));
      } finally {
        thread.interrupt();
      }
      assertThat(status.get()).as(said.toString()).isZero();
      assertThat(said.toString()).doesNotContain("warning");
      plant.readWhatIsThere(Duration.ofMillis(700));
    }
  }
}
