package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Broker;
import io.frtm.cli.monitor.Plant;
import io.frtm.cli.monitor.RunningMonitor;
import io.frtm.cli.plant.Cellar.Tagged;
import io.frtm.core.data.Event;
import io.frtm.core.data.Score;
import io.frtm.core.output.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tags, from a file and from Kafka, give what the same samples give as a table. */
class LiveTagsTest {
  private static final String PREFIX = "cellar";

  @TempDir static Path folder;
  private static Cellar cellar;

  @BeforeAll
  static void makeTags() throws Exception {
    cellar = new Cellar(Gateways.FORMATS, PREFIX, folder);
  }

  @Test
  void anExportIsListedAndScored() throws Exception {
    List<String> rows = new ArrayList<>(List.of("time,tag,value"));
    for (Tagged one : cellar.readings) {
      Object value = Objects.requireNonNullElse(one.value(), "Bad");
      rows.add(
          Instant.ofEpochMilli(one.millis()) + "," + one.unit() + "." + one.tag() + "," + value);
    }
    Path tags = Files.write(folder.resolve("tags.csv"), rows);
    Path out = folder.resolve("out");

    Frtm.succeed(
        "monitor", tags, "--plant", cellar.plantFile, "--model", Cellar.MODEL, "--out", out);
    Path proposed =
        Files.writeString(folder.resolve("proposed.yaml"), Frtm.succeed("inspect", tags).out());

    List<Score> scores = new ArrayList<>();
    List<Event> events = new ArrayList<>();
    new RunFolder(out).forEachScore(scores::add);
    new RunFolder(out).forEachEvent(events::add);
    cellar.assertSameAs(scores, events);
    assertThat(Frtm.succeed("inspect", tags, "--plant", proposed).out())
        .containsPattern("umh-1 +umh1 +2026-05-12T08:00:00Z +\\S+ +60\\R")
        .contains(cellar.batches + " batches");
  }

  @Test
  void everyFormatIsScoredOverPartitionsWithRepeatsAndAcrossASavepoint() throws Exception {
    String broker = Broker.shared().address;
    Gateways gateways = new Gateways();
    List<Tagged> readings = cellar.readings;
    // In mid-batch, and in the middle of an instant, whose first readings must wait in the
    // savepoint.
    int cut = readings.size() * 3 / 8;
    while (!readings.get(cut).tag().equals("Z")) {
      cut++;
    }
    long stop = readings.get(cut).millis();
    long early =
        cellar.scores.stream().filter(s -> s.time().instant().toEpochMilli() < stop).count();
    String[] options = {
      "--plant=" + cellar.plantFile, "--state-dir=" + folder.resolve("state"), ""
    };

    try (Plant plant = new Plant(broker, PREFIX)) {
      gateways.send(broker, PREFIX, readings.subList(0, cut));
      options[2] = "--parallelism=1";
      new RunningMonitor(plant, Cellar.MODEL, options)
          .until(() -> plant.scores.size() >= early - 12);
      gateways.send(broker, PREFIX, readings.subList(cut, readings.size()));
      options[2] = "--parallelism=2";
      new RunningMonitor(plant, Cellar.MODEL, options)
          .until(() -> plant.endedBatches() == cellar.batches);

      assertThat(plant.rejections).isEmpty();
      cellar.assertSameAs(plant);
    }
  }
}
