package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The embedded job through a broker outage. {@code deploy/drill outage} runs it, not the build. */
class OutageDrill {
  /** Longer than Flink by default lets a task take to stop, after Kafka's first time-out. */
  private static final Duration OUTAGE =
      Duration.ofSeconds(Long.getLong("frtm.outage.seconds", 300));

  @TempDir Path folder;

  @Test
  void withAndWithoutAStateFolderEverySampleInFlightIsScoredOnce() throws Exception {
    List<Process> jobs = new ArrayList<>();
    try (Broker broker = new Broker(folder);
        Plant kept = new Plant(broker.address, "kept");
        Plant plain = new Plant(broker.address, "plain");
        SteadyFeed keptFeed = new SteadyFeed(kept, 60, 1);
        SteadyFeed plainFeed = new SteadyFeed(plain, 60, 2)) {
      jobs.add(start(kept, "--checkpoint-interval=5s", "--state-dir=" + folder.resolve("state")));
      jobs.add(start(plain, "--parallelism=2"));
      kept.readUntil("scores", () -> kept.scores.size() > 500);
      plain.readUntil("scores", () -> plain.scores.size() > 500);
      Thread.sleep(2500);
      broker.close();
      Thread.sleep(OUTAGE.toMillis());
      broker.start();
      assertRecovers(kept, keptFeed, jobs.get(0));
      assertRecovers(plain, plainFeed, jobs.get(1));
    } finally {
      jobs.forEach(Process::destroyForcibly);
    }
  }

  private Process start(Plant plant, String... more) throws IOException {
    List<String> command = new ArrayList<>(List.of(Main.class.getName()));
    command.addAll(RunningMonitor.arguments(plant.broker, plant, MODEL, more));
    return Broker.java(folder.resolve(plant.prefix + ".log"), command.toArray(String[]::new));
  }

  private void assertRecovers(Plant plant, SteadyFeed feed, Process job) throws Exception {
    Path sent = feed.finish(folder.resolve("sent.csv"));
    plant.readUntil("the ends", () -> plant.endedBatches() >= feed.batches.get() || !job.isAlive());
    plant.readWhatIsThere(Duration.ofSeconds(6));
    assertThat(job.isAlive()).as(Files.readString(folder.resolve(plant.prefix + ".log"))).isTrue();
    FileRun.of(sent, MODEL, folder.resolve("out")).assertSameAs(plant);
  }
}
