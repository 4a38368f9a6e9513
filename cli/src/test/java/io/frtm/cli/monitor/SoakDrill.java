package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.Event;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Score;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random failures under a steady load. {@code deploy/drill soak} runs it, not the build. */
class SoakDrill {
  private static final Duration LENGTH = Duration.ofMinutes(Long.getLong("frtm.soak.minutes", 30));
  private static final long SEED = Long.getLong("frtm.soak.seed", 1);
  private static final int RUNNING_BATCHES = 120;
  private static final int LONGEST_OUTAGE_SECONDS = 180;

  /** A new TaskManager would hide a leak, so the last one has to live through this share. */
  private static final double WITHOUT_NEW_TASK_MANAGER = 0.5;

  private enum Trouble {
    TASK_MANAGER_KILLED,
    JOB_MANAGER_KILLED,
    BROKER_KILLED,
    BROKER_OUTAGE,
    RESCALE,
    UPGRADE
  }

  @TempDir Path folder;

  private final Random random = new Random(SEED);
  private final List<Trouble> deck = new ArrayList<>();
  private LocalCluster cluster;
  private Path model = MODEL;
  private int outages;
  private String backend = "-Dstate.backend.type=hashmap";

  @Test
  void everySampleHasOneScoreWithTheValuesOfAFileRunAndNothingGrows() throws Exception {
    cluster = new LocalCluster(1, 1024);
    try (LocalCluster running = cluster;
        Plant plant = new Plant(running.kafka, "frtm")) {
      submit();
      SteadyFeed feed = new SteadyFeed(plant, RUNNING_BATCHES, SEED);
      try (feed) {
        long began = System.nanoTime();
        LocalCluster.Footprint first = settledFootprint(plant, feed);
        for (double share = 0;
            share < 1;
            share = (System.nanoTime() - began) / (double) LENGTH.toNanos()) {
          String what = strike(share < 1 - WITHOUT_NEW_TASK_MANAGER);
          long struck = System.nanoTime();
          read(plant, feed, 0);
          long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - struck);
          read(plant, feed, 3 + random.nextInt(10));
          System.out.printf(
              "%3.0f %%  %s; caught up in %d s; %s%n",
              100 * share, what, seconds, cluster.footprint());
        }
        cluster.run("upgrade", MODEL, "--parallelism=2", "-Dstate.backend.type=hashmap");
        LocalCluster.Footprint last = settledFootprint(plant, feed);
        Path sent = feed.finish(folder.resolve("sent.csv"));
        plant.readUntil("the ends", () -> plant.endedBatches() >= feed.batches.get());
        plant.readWhatIsThere(Duration.ofSeconds(6));
        System.out.printf("%d samples; first %s; last %s%n", feed.samples.get(), first, last);
        assertRecords(plant, feed, sent);
        assertThat(last.heapMegabytes()).isLessThan(1.5 * first.heapMegabytes());
        assertThat(last.checkpointMegabytes()).isLessThan(1.2 * first.checkpointMegabytes());
        assertThat(last.openFiles()).isLessThan(first.openFiles() + 30);
      }
    }
  }

  private void submit() throws Exception {
    cluster.run(
        "submit",
        model,
        "--parallelism=2",
        "--forget-after=10s",
        backend,
        "--state-dir",
        folder.resolve("state"));
  }

  /** Draws without replacement, so that every kind comes up. */
  private String strike(boolean mayKillTaskManager) throws Exception {
    if (deck.isEmpty()) {
      deck.addAll(List.of(Trouble.values()));
      Collections.shuffle(deck, random);
    }
    Trouble trouble = deck.remove(0);
    Object how = "";
    switch (trouble) {
      case TASK_MANAGER_KILLED -> {
        if (!mayKillTaskManager) {
          return strike(false);
        }
        cluster.kill("taskmanager", true);
      }
      case JOB_MANAGER_KILLED -> {
        cluster.kill("jobmanager", true);
        cluster.awaitSlots();
        submit();
      }
      case BROKER_KILLED -> cluster.kill("kafka", random.nextBoolean());
      case BROKER_OUTAGE -> {
        int seconds = outages++ == 0 ? LONGEST_OUTAGE_SECONDS : 20 + random.nextInt(140);
        how = seconds + " s";
        cluster.brokerOutage(Duration.ofSeconds(seconds));
      }
      case RESCALE -> {
        String tasks = "--parallelism=" + (1 + random.nextInt(4));
        backend = "-Dstate.backend.type=" + (random.nextBoolean() ? "rocksdb" : "hashmap");
        how = tasks + " " + backend;
        cluster.run("upgrade", model, tasks, backend);
      }
      case UPGRADE -> {
        model = model.equals(MODEL) ? POINTWISE : MODEL;
        how = "--on-model-change=" + (random.nextBoolean() ? "replay" : "finish");
        cluster.run("upgrade", model, how);
      }
    }
    return (trouble + " " + how).strip();
  }

  /** After every batch that was running has given way to a new one. */
  private LocalCluster.Footprint settledFootprint(Plant plant, SteadyFeed feed) throws Exception {
    read(plant, feed, 75);
    return cluster.footprint();
  }

  /** Reads for some seconds, and then up to the last sample that was sent by that time. */
  private static void read(Plant plant, SteadyFeed feed, int seconds) throws Exception {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    while (System.nanoTime() < end) {
      plant.readWhatIsThere(Duration.ofMillis(100));
    }
    int sent = feed.samples.get();
    plant.readUntil(sent + " scores", () -> plant.scores.size() > sent);
  }

  private void assertRecords(Plant plant, SteadyFeed feed, Path sent) {
    assertThat(plant.scores.size()).isEqualTo(feed.samples.get());
    assertThat(plant.rejections.stream().map(Rejection::received))
        .doesNotHaveDuplicates()
        .hasSize(feed.nonsense.get())
        .allMatch(text -> text.startsWith("nonsense"));
    assertThat(plant.events.stream().map(Event::id)).doesNotHaveDuplicates();
    assertThat(plant.endedBatches()).isEqualTo(feed.batches.get());
    Map<String, Map<String, List<Score>>> byModel = new HashMap<>();
    for (Path file : List.of(MODEL, POINTWISE)) {
      List<Score> scores = FileRun.of(sent, file, folder.resolve("out")).scores();
      byModel.put(scores.get(0).model(), FileRun.byBatch(scores));
    }
    FileRun.byBatch(plant.scores)
        .forEach(
            (id, scores) -> {
              for (int i = 0; i < scores.size(); i++) {
                Score score = scores.get(i);
                assertThat(score).isEqualTo(byModel.get(score.model()).get(id).get(i));
              }
            });
  }
}
