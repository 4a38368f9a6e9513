package io.frtm.cli.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.cli.Frtm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluateCommandTest {
  private static final Map<Character, String> STATUSES =
      Map.of('.', "in_control", 'x', "out_of_control", 'w', "warming_up", 'o', "overrun");
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private final StringBuilder scores = new StringBuilder();
  private final StringBuilder events = new StringBuilder();
  private IntFunction<String> clock = step -> String.valueOf(100 + step);
  private Frtm printed;
  @TempDir private Path folder;

  @Test
  void ratesAreMeansOverBatchesOfChartedSamplesFromTheOnset() throws IOException {
    batch("a", "wx...");
    batch("b", "w........o");
    batch("c", "wx..x.xxoo");
    batch("d", "wxx.");
    batch("e", "ww");

    JsonNode json =
        json("a,normal,,", "b,normal,,", "c,faulty,leak,104", "d,faulty,,", "e,faulty,,");

    assertThat(json.at("/far").asDouble()).isEqualTo((0.25 + 0) / 2);
    assertThat(json.at("/normal/charted_share/value").asDouble()).isEqualTo(0.8);
    assertThat(json.at("/tdr").asDouble()).isCloseTo((0.75 + 2.0 / 3) / 2, within(1e-12));
    assertThat(json.at("/faulty/batches").asInt()).isEqualTo(3);
    assertThat(json.at("/faulty/tdr/batches").asInt()).isEqualTo(2);
    assertThat(json.at("/faults/1/fault").asText()).isEqualTo("leak");
    assertThat(json.at("/faults/1/tdr/value").asDouble()).isEqualTo(0.75);
    assertThat(json.at("/faults/1/tdr/low").isNull()).isTrue();
    assertThat(json.at("/faults/1/far_before_onset/value").asDouble()).isEqualTo(1.0 / 3);
  }

  @Test
  void aBatchIsCaughtByAnAlarmThatIsOnFromItsOnset() throws IOException {
    Stream.of("late", "standing", "cleared", "silent", "timeless", "good")
        .forEach(id -> batch(id, ".........."));
    alarm("late", 7, "raised", "level");
    alarm("late", 9, "raised", "overrun");
    alarm("standing", 2, "raised", "pace");
    alarm("cleared", 1, "raised", "level");
    alarm("cleared", 3, "cleared", "level");
    alarm("silent", 8, "raised", "silent");
    alarm("timeless", 9, "raised", "ended_early");
    alarm("good", 0, "raised", "level");

    JsonNode json =
        json(
            "late,faulty,,104",
            "standing,faulty,,104",
            "cleared,faulty,,104",
            "silent,faulty,,104",
            "timeless,faulty,,",
            "good,normal,,");

    assertThat(json.at("/faulty/caught").asInt()).isEqualTo(3);
    assertThat(json.at("/faulty/alarmed_before_onset").asInt()).isEqualTo(2);
    assertThat(json.at("/faulty/median_delay/value").asDouble()).isEqualTo(3);
    assertThat(json.at("/faulty/median_delay/batches").asInt()).isEqualTo(1);
    assertThat(json.at("/normal/alarmed").asInt()).isEqualTo(1);
    assertThat(printed.err()).containsPattern("no onset.*: 'timeless'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2026-03-01T01:00:02+01:00", "1772323202", "2"})
  void anOnsetAmongTimestampsMayBeADateAnEpochOrATimeSinceTheStart(String onset)
      throws IOException {
    clock = step -> '"' + START.plusSeconds(step).toString() + '"';
    batch("a", "...xxx");
    alarm("a", 5, "raised", "level");

    JsonNode json = json("a,faulty,," + onset);

    assertThat(json.at("/tdr").asDouble()).isEqualTo(0.75);
    assertThat(json.at("/faulty/median_delay/value").asDouble()).isEqualTo(3);
    assertThat(json.at("/far").isNull()).isTrue();
  }

  @Test
  void saysWhatItLeavesOutOrDoubts() throws IOException {
    Stream.of("a", "b", "c", "d").forEach(id -> batch(id, "..x."));

    assertThat(
            evaluate(List.of("a,faulty,\u001b[2J,3", "b,faulty,,900", "c,unknown,,", "z,normal,,")))
        .isZero();

    assertThat(printed.err())
        .contains("want of a label: 'd'", "want of scores: 'z'")
        .containsPattern("before the first sample.*'a'")
        .containsPattern("after the last sample.*'b'");
    assertThat(printed.out()).contains("25.0 %", "unknown: 1").doesNotContain("NaN", "\u001b");
  }

  @Test
  void labelsOfOtherBatchesAreAnError() throws IOException {
    batch("a", "...");

    assertThat(evaluate(List.of("b,normal,,"))).isEqualTo(2);
    assertThat(printed.err()).contains("the run has 'a', and the labels have 'b'");
  }

  @Test
  void anIdOnTwoUnitsIsTwoRunsButAMoveIsOne() throws IOException {
    for (int step = 0; step < 4; step++) {
      String score = "\"status\":\"in_control\",\"unit\":";
      scores
          .append(line("twin", step, score + "\"R1\""))
          .append(line("twin", step, score + "\"R2\""));
      scores.append(line("moved", step, score + (step < 2 ? "\"R1\"" : "\"R2\"")));
    }
    events.append(line("twin", 3, "\"type\":\"alarm_raised\",\"cause\":\"level\",\"unit\":\"R2\""));

    JsonNode alike = json("twin,normal,,", "moved,normal,,");
    assertThat(alike.at("/normal/batches").asInt()).isEqualTo(3);
    assertThat(alike.at("/normal/alarmed").asInt()).isEqualTo(1);

    JsonNode apart = json("twin,normal,,,R1", "twin,faulty,leak,101,R2", "moved,normal,,,R2");
    assertThat(apart.at("/normal/batches").asInt()).isEqualTo(2);
    assertThat(apart.at("/normal/alarmed").asInt()).isZero();
    assertThat(apart.at("/faulty/median_delay/value").asDouble()).isEqualTo(2);
    assertThat(printed.err()).isEmpty();
  }

  private void batch(String id, String statuses) {
    for (int step = 0; step < statuses.length(); step++) {
      scores.append(line(id, step, "\"status\":\"" + STATUSES.get(statuses.charAt(step)) + "\""));
    }
  }

  private void alarm(String id, int step, String change, String cause) {
    events.append(
        line(id, step, "\"type\":\"alarm_%s\",\"cause\":\"%s\"".formatted(change, cause)));
  }

  private String line(String id, int step, String rest) {
    return "{\"batch_id\":\"%s\",\"time\":%s,\"elapsed\":%s,%s}\n"
        .formatted(id, clock.apply(step), step, rest);
  }

  private JsonNode json(String... labels) throws IOException {
    assertThat(evaluate(List.of(labels), "--json")).as(() -> printed.err()).isZero();
    return new ObjectMapper().readTree(printed.out());
  }

  private int evaluate(List<String> labels, String... options) throws IOException {
    Files.writeString(folder.resolve("scores.jsonl"), scores);
    Files.writeString(folder.resolve("events.jsonl"), events);
    Path file = folder.resolve("labels.csv");
    Files.writeString(file, "batch_id,label,fault,onset,unit\n" + String.join("\n", labels));
    List<String> args =
        new ArrayList<>(List.of("evaluate", folder.toString(), "--labels", file.toString()));
    args.addAll(List.of(options));
    printed = Frtm.run(args.toArray());
    return printed.status();
  }
}
