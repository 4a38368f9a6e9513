package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static io.frtm.cli.monitor.FileRun.TESTDATA;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Failures and upgrades on separate processes. {@code deploy/drill} runs it, not the build. */
class ClusterDrill {
  private static final Path JOB_JAR = LocalCluster.ROOT.resolve("job/target/frtm-job.jar");
  private static final Path SAMPLES = TESTDATA.resolve("samples.csv");

  @TempDir Path folder;

  private LocalCluster cluster;
  private Plant plant;

  @BeforeEach
  void up() throws Exception {
    cluster = new LocalCluster(0, 1024);
    plant = new Plant(cluster.kafka, "frtm");
  }

  @AfterEach
  void down() throws Exception {
    try {
      plant.close();
    } finally {
      cluster.close();
    }
  }

  @Test
  void failuresOnTheHeap() throws Exception {
    survivesFailures("hashmap", "HashMapStateBackend");
  }

  @Test
  void failuresOnRocksDb() throws Exception {
    survivesFailures("rocksdb", "EmbeddedRocksDBStateBackend");
  }

  @Test
  void eachUpgradeNamesTheRightModel() throws Exception {
    List<List<Sample>> batches = FileRun.batches(SAMPLES);
    List<List<Sample>> early = batches.subList(0, 4);
    List<List<Sample>> late = batches.subList(4, 8);
    Path old = Files.copy(MODEL, folder.resolve("old.frtm"));
    cluster.run("submit", old, "--checkpoint-interval", "1s");
    sendAndRead(early, 0, 20);
    Files.delete(old);

    cluster.run("upgrade", POINTWISE, "--parallelism", "3");
    sendAndRead(early, 20, 30);
    sendAndRead(late, 0, 30);
    Await.until("a retired model", () -> cluster.metric("frtm.retiredModels") > 0);

    Path damaged =
        Files.write(folder.resolve("cut.frtm"), Arrays.copyOf(Files.readAllBytes(MODEL), 999));
    assertThat(cluster.runExpecting(2, "upgrade", damaged)).contains("damaged");
    assertThat(
            cluster.runExpecting(
                2, "upgrade", TESTDATA.resolve("two-variables.frtm"), "--on-model-change=replay"))
        .contains("its history lacks 'z'", "resumed as it was");

    cluster.run("upgrade", POINTWISE, "--on-model-change", "replay", "--parallelism", "2");
    sendAndRead(batches, 30, 40);
    Await.until("8 running batches", () -> cluster.metric("frtm.runningBatches") == 8);
    Await.until("no retired model", () -> cluster.metric("frtm.retiredModels") == 0);
    Await.until(
        "a checkpoint without it", () -> cluster.checkpointMegabytes() < Files.size(MODEL) / 1e6);
    cluster.run(
        "flink",
        "stop",
        "--drain",
        "--savepointPath",
        folder.resolve("state").toUri(),
        cluster.job().substring("jobs/".length()));
    cluster.run(
        "submit", MODEL, "--on-model-change=replay", "--state-dir", folder.resolve("state"));
    sendAndRead(batches, 40, 60);

    var before = FileRun.byBatch(FileRun.of(SAMPLES, MODEL, folder.resolve("a")).scores());
    var after = FileRun.byBatch(FileRun.of(SAMPLES, POINTWISE, folder.resolve("b")).scores());
    for (List<Sample> batch : batches) {
      String id = batch.get(0).batchId();
      List<Score> expected = new ArrayList<>();
      expected.addAll((early.contains(batch) ? before : after).get(id).subList(0, 30));
      expected.addAll(after.get(id).subList(30, 40));
      expected.addAll(before.get(id).subList(40, 60));
      assertThat(FileRun.byBatch(plant.scores).get(id)).isEqualTo(expected);
    }
  }

  @Test
  void oneClusterTrainsAndMonitorsAgainAndAgainAndShowsNoSecret() throws Exception {
    try (ZipFile jar = new ZipFile(JOB_JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(name -> name.matches("org/(nd4j|bytedeco|apache/flink/runtime)/.*"));
      assertThat(jar.getEntry("org/jose4j/jwt/JwtClaims.class")).as("for OAUTHBEARER").isNotNull();
    }
    FileRun.frtm(
        "simulate",
        "study",
        "--out=" + folder,
        "--train=40",
        "--tuning=1",
        "--good=1",
        "--faulty=1");
    Path trainer = LocalCluster.ROOT.resolve("model-trainer/target/frtm-trainer.jar");
    List<String> ids = new ArrayList<>();
    Path model = folder.resolve("m.frtm");
    for (int parallelism : new int[] {1, 2}) {
      cluster.run(
          "flink",
          "run",
          "-p",
          parallelism,
          trainer,
          folder.resolve("train.csv").toUri(),
          "--model",
          model.toUri());
      ids.add(ModelFile.read(model).id());
      Files.delete(model);
    }
    assertThat(ids.get(1)).isEqualTo(ids.get(0));

    Path out = folder.resolve("on the cluster");
    cluster.run("flink", "run", JOB_JAR, SAMPLES.toUri(), "--model", MODEL.toUri(), "--out", out);
    FileRun.of(SAMPLES, MODEL, folder.resolve("here"));
    assertThat(out.resolve(RunFolder.SCORES))
        .hasSameTextualContentAs(folder.resolve("here").resolve(RunFolder.SCORES));

    Path login =
        Files.writeString(
            folder.resolve("login"),
            "sasl.jaas.config=" + Logins.loginLine("plain.PlainLoginModule", Logins.PASSWORD));
    cluster.run(
        "submit",
        MODEL,
        "--kafka-properties",
        login,
        "-Dexecution.program-config.enabled=false",
        "-Dexecution.checkpointing.interval=1 s");
    assertThat(
            cluster.runExpecting(
                1, "flink", "run", "-d", JOB_JAR, "--kafka", cluster.kafka, "--model", MODEL))
        .contains("another job is running with the group 'frtm'");
    plant.send("x", "not JSON");
    plant.send(FileRun.batches(SAMPLES), 0, 59);
    Await.until("the samples", () -> cluster.metric("frtm.samples") == 8 * 59);
    Await.until("the rejection", () -> cluster.metric("reason.undecodable.rejections") == 1);
    Await.until("the alarms", () -> cluster.metric(".alarms") > 0);
    Await.until("the scoring time", () -> cluster.metric("frtm.scoringNanos_median") > 0);
    for (String page : List.of("", "/config", "/plan", "/jobmanager/config", "/exceptions")) {
      assertThat(cluster.rest(cluster.job() + page).toString()).doesNotContain(Logins.PASSWORD);
    }
    assertThat(Files.readString(cluster.home.resolve("logs/taskmanager.log")))
        .contains("sasl.jaas.config = [hidden]")
        .doesNotContain(Logins.PASSWORD);
    assertThat(Files.readString(cluster.home.resolve("logs/jobmanager.log")))
        .doesNotContain(Logins.PASSWORD);
  }

  /** Each failure strikes while samples flow and their scores are in open transactions. */
  private void survivesFailures(String backend, String backendClass) throws Exception {
    FileRun.frtm(
        "simulate",
        "study",
        "--out=" + folder,
        "--train=1",
        "--tuning=1",
        "--good=700",
        "--faulty=25",
        "--samples=60");
    Path samples = folder.resolve("test.csv");
    List<List<Sample>> batches = FileRun.batches(samples);
    assertThat(batches).hasSize(1000);
    cluster.run("submit", MODEL, "--parallelism=1", "-Dstate.backend.type=" + backend);
    sendAndRead(batches, 0, 10);

    CompletableFuture<Void> feeding = feed(batches, 10, 25);
    Await.until("scoring", () -> cluster.metric("frtm.samples") > 12_000);
    cluster.kill("taskmanager", true);
    feeding.get();
    plant.readUntil("recovery", () -> plant.scores.size() >= 25_000);
    assertThat(cluster.rest(cluster.job() + "/checkpoints").at("/counts/restored").asInt())
        .isPositive();

    feeding = feed(batches, 25, 40);
    Thread.sleep(2000);
    cluster.kill("kafka", backend.equals("rocksdb"));
    feeding.get();
    plant.readUntil("the broker", () -> plant.scores.size() >= 40_000);

    feeding = feed(batches, 40, 59);
    cluster.run("upgrade", MODEL, "--parallelism=2");
    feeding.get();
    plant.send(batches, 59, 60);
    assertThat(cluster.rest(cluster.job()).at("/vertices/1/parallelism").asInt()).isEqualTo(2);
    assertThat(cluster.rest(cluster.job() + "/checkpoints/config").path("state_backend").asText())
        .isEqualTo(backendClass);

    plant.readUntil("the ends", () -> plant.endedBatches() >= batches.size());
    FileRun expected = FileRun.of(samples, MODEL, folder.resolve("out"));
    plant.readWhatIsThere(Duration.ofSeconds(6));
    expected.assertSameAs(plant);
    assertThat(plant.rejections).isEmpty();
  }

  private CompletableFuture<Void> feed(List<List<Sample>> batches, int from, int to) {
    CompletableFuture<Void> done = CompletableFuture.completedFuture(null);
    for (int i = from; i < to; i++) {
      int round = i;
      done =
          done.thenRunAsync(
              () -> plant.send(batches, round, round + 1),
              CompletableFuture.delayedExecutor(700, TimeUnit.MILLISECONDS));
    }
    return done;
  }

  private void sendAndRead(List<List<Sample>> batches, int from, int to) throws Exception {
    int total = plant.scores.size() + batches.size() * (to - from);
    plant.send(batches, from, to);
    plant.readUntil(total + " scores", () -> plant.scores.size() >= total);
  }
}
