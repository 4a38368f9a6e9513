package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.POINTWISE;
import static io.frtm.cli.monitor.FileRun.TESTDATA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.flink.Locations;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.util.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A savepoint of each format. Beside each, in {@code NAME-resumed}, is what the release that took
 * it wrote when it resumed it and read the rest of the messages.
 *
 * <p>{@code busy-savepoint} was taken at parallelism 2. It has a retired model, open alarms for
 * level and silence, a thinned history, an ended batch, and samples that wait to be reordered.
 * {@code staged-savepoint} has a model with stages, units and forecasts, a held batch, an open
 * alarm and the watch for ageing.
 */
@Timeout(300)
class ReleasedSavepointsTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "v1/savepoint, v1/pointwise.frtm, kept, 8, 2",
    "v1/busy-savepoint, v1/pointwise.frtm, busy, 7, 3",
    "v2/staged-savepoint, v2/plant.frtm, staged, 3, 1"
  })
  void resumingGivesEveryFieldThatTheReleaseGave(
      String name, String model, String prefix, int ends, int tasks) throws Exception {
    Path pinned = TESTDATA.resolveSibling(name + "-resumed");
    try (Plant plant = new Plant(Broker.shared().address, prefix)) {
      List<String> read = Files.readAllLines(pinned.resolve("already-read.csv"));
      for (String line : read.subList(1, read.size())) {
        String[] cells = line.split(",");
        for (int left = Integer.parseInt(cells[1]); left > 0; left--) {
          plant.send(cells[0], "read before the savepoint");
        }
      }
      for (String message : Files.readAllLines(pinned.resolve("messages.jsonl"))) {
        plant.send(JSON.readTree(message).path("batch_id").asText(), message);
      }
      new RunningMonitor(
              plant, TESTDATA.resolveSibling(model), stateFrom(name), "--parallelism=" + tasks)
          .until(() -> plant.endedBatches() == ends);

      for (String kind : List.of("scores", "events", "rejected")) {
        List<JsonNode> found = byBatch(plant.texts.getOrDefault(kind, List.of()));
        List<JsonNode> expected = byBatch(Files.readAllLines(pinned.resolve(kind + ".jsonl")));
        assertThat(found).as(kind).hasSameSizeAs(expected);
        for (int i = 0; i < found.size(); i++) {
          assertHasFields(found.get(i), expected.get(i), expected.get(i).toString());
        }
      }
    }
  }

  @Test
  void aReplayThatTheHistoryCannotGiveIsRefused() throws Exception {
    try (Plant plant = new Plant(Broker.shared().address, "lacking")) {
      Path model = TESTDATA.resolve("two-variables.frtm");
      assertThat(
              new RunningMonitor(
                      plant, model, stateFrom("v1/savepoint"), "--on-model-change=replay")
                  .refusal())
          .contains("its history lacks 'z'");
    }
  }

  @Test
  void stateOfANewerReleaseIsAClearStop() throws Exception {
    String state = stateFrom("v1/busy-savepoint");
    try (Stream<Path> files = Files.list(folder.resolve("state/savepoint"))) {
      for (Path file : files.toList()) {
        String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
        Files.writeString(
            file,
            bytes.replace("RunningBatch$Bytes\0\0\0\1", "RunningBatch$Bytes\0\0\0\11"),
            StandardCharsets.ISO_8859_1);
      }
    }
    try (Plant plant = new Plant(Broker.shared().address, "newer")) {
      assertThat(new RunningMonitor(plant, POINTWISE, state).refusal())
          .contains("from a newer release", "format version 9");
    }
  }

  /** A copy, because a job deletes the savepoint that it has outgrown. */
  private String stateFrom(String name) throws IOException {
    FileUtils.copy(
        Locations.path(TESTDATA.resolveSibling(name).toString()),
        Locations.path(folder.resolve("state/savepoint").toString()),
        false);
    return "--state-dir=" + folder.resolve("state");
  }

  private static List<JsonNode> byBatch(List<String> lines) throws IOException {
    List<JsonNode> records = new ArrayList<>();
    for (String line : lines) {
      records.add(JSON.readTree(line));
    }
    records.sort(Comparator.comparing(record -> record.path("batch_id").asText()));
    return records;
  }

  /** Later releases may add fields, at any depth. */
  private static void assertHasFields(JsonNode found, JsonNode pinned, String place) {
    if (pinned.isObject()) {
      pinned
          .properties()
          .forEach(
              field ->
                  assertHasFields(
                      found.path(field.getKey()),
                      field.getValue(),
                      field.getKey() + " of " + place));
    } else if (pinned.isArray()) {
      assertThat(found.size()).as(place).isEqualTo(pinned.size());
      for (int i = 0; i < pinned.size(); i++) {
        assertHasFields(found.path(i), pinned.get(i), place);
      }
    } else if (pinned.isNumber() && found.isNumber()) {
      double value = pinned.asDouble();
      assertThat(found.asDouble()).as(place).isCloseTo(value, within(1e-9 * (1 + Math.abs(value))));
    } else {
      assertThat(found.toString()).as(place).isEqualTo(pinned.toString());
    }
  }
}
