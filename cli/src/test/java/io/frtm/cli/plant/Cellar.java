package io.frtm.cli.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.cli.monitor.Plant;
import io.frtm.core.data.Event;
import io.frtm.core.data.Score;
import io.frtm.core.output.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The same batches as tags and as a table of samples. Each format has two units, whose id, stage
 * and second variable are stored on change, and which go on measuring between batches.
 */
final class Cellar {
  private static final Path KEPT = Path.of(System.getProperty("frtm.root"), "testdata", "v1");

  static final Path MODEL = KEPT.resolve("two-variables.frtm");

  private static final long START_MILLIS = Instant.parse("2026-05-12T08:00:00Z").toEpochMilli();

  /** A value that is null has bad quality. */
  record Tagged(String format, String unit, String tag, long millis, Object value) {}

  /** In order of time. */
  final List<Tagged> readings = new ArrayList<>();

  final List<Score> scores = new ArrayList<>();
  final List<Event> events = new ArrayList<>();
  final Path plantFile;
  final Path table;
  final int batches;

  Cellar(List<String> formats, String topicPrefix, Path folder) throws IOException {
    List<String> lines = Files.readAllLines(KEPT.resolve("samples.csv"));
    String variable = lines.get(0).split(",", -1)[2];
    List<List<String[]>> curves =
        List.copyOf(
            lines.stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .collect(
                    Collectors.groupingBy(cells -> cells[0], TreeMap::new, Collectors.toList()))
                .values());
    List<String> rows = new ArrayList<>(List.of("batch_id,time,unit,stage," + variable + ",z"));
    List<String> units = new ArrayList<>();
    StringBuilder feeds = new StringBuilder("kafka:\n");
    for (String format : formats) {
      String name = format.replace("-", "");
      units.addAll(List.of(name + 0, name + 1));
      feeds.append(
          "  - {topics: [%s.%s], format: %2$s, wait: 2s}\n".formatted(topicPrefix, format));
      for (int i = 0; i < curves.size(); i++) {
        add(
            format,
            name + i % 2,
            name + "-" + i,
            START_MILLIS + i / 2 * 60_000L,
            curves.get(i),
            rows);
      }
    }
    readings.sort(Comparator.comparingLong(Tagged::millis));
    batches = formats.size() * curves.size();
    plantFile =
        Files.writeString(
            folder.resolve("plant.yaml"),
            """
            units: %s
            batch_id: "{unit}.BatchID"
            idle: ["", "NONE"]
            stage: "{unit}.Phase"
            variables: {%s: "{unit}.TT101.PV", z: "{unit}.Z"}
            %s"""
                .formatted(units, variable, feeds));
    table = Files.write(folder.resolve("samples.csv"), rows);
    Path out = folder.resolve("expected");
    Frtm.succeed("monitor", table, "--model", MODEL, "--out", out);
    new RunFolder(out).forEachScore(scores::add);
    new RunFolder(out).forEachEvent(events::add);
  }

  private void add(
      String format, String unit, String id, long start, List<String[]> curve, List<String> rows) {
    double z = -1;
    readings.add(new Tagged(format, unit, "BatchID", start - 9_000, "NONE"));
    readings.add(new Tagged(format, unit, "Z", start - 5_000, z));
    readings.add(new Tagged(format, unit, "TT101.PV", start - 5_000, 99.0));
    long time = start;
    for (int i = 0; i < curve.size(); i++) {
      time = start + Math.round(1000 * Double.parseDouble(curve.get(i)[1]));
      Double x = i == 20 ? null : Double.valueOf(curve.get(i)[2]);
      readings.add(new Tagged(format, unit, "TT101.PV", time, x));
      readings.add(new Tagged(format, unit, "Unused", time, 1.0));
      if (i > 0 && x != null && i % 10 != 0) {
        z = x * x;
        readings.add(new Tagged(format, unit, "Z", time, z));
      }
      String stage = i < 30 ? "fill" : "heat";
      if (i == 0 || i == 30) {
        readings.add(new Tagged(format, unit, "Phase", time, stage));
      }
      if (i == 0) {
        readings.add(new Tagged(format, unit, "BatchID", time, id));
      }
      rows.add(
          String.join(
              ",",
              id,
              Instant.ofEpochMilli(time).toString(),
              unit,
              stage,
              x == null ? "" : "" + x,
              "" + z));
    }
    readings.add(new Tagged(format, unit, "TT101.PV", time + 20, 99.0));
    readings.add(new Tagged(format, unit, "Z", time + 20, 99.0));
    readings.add(new Tagged(format, unit, "BatchID", time + 20, ""));
  }

  /** Every score once, in order within its batch, and every event once. */
  void assertSameAs(List<Score> otherScores, List<Event> otherEvents) {
    assertThat(otherScores.size()).isEqualTo(scores.size());
    Map<String, List<Score>> found = byBatch(otherScores);
    byBatch(scores).forEach((id, expected) -> assertThat(found.get(id)).isEqualTo(expected));
    assertThat(scores).anyMatch(score -> score.toString().contains("OUT_OF_CONTROL"));
    assertThat(comparable(otherEvents)).isEqualTo(comparable(events));
  }

  void assertSameAs(Plant plant) {
    assertSameAs(plant.scores, plant.events);
  }

  private static Map<String, List<Score>> byBatch(List<Score> scores) {
    return scores.stream().collect(Collectors.groupingBy(Score::batchId));
  }

  private static List<String> comparable(List<Event> events) {
    return events.stream()
        .map(event -> event.toString().replace("end_of_file", "end_message"))
        .sorted()
        .toList();
  }
}
