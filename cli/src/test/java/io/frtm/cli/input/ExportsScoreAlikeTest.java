package io.frtm.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.cli.Main;
import io.frtm.input.table.CsvWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands give the same scores for any export as for a clean file. */
class ExportsScoreAlikeTest {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final List<Plant.Row> GOOD = Plant.rows(30, 1);
  private static final List<Plant.Row> LIVE = Plant.rows(7, 2);

  @TempDir static Path shared;
  private static Path model;
  private static List<String> cleanInput;
  private static List<JsonNode> cleanScores;

  @TempDir Path folder;

  private record Run(int status, String text) {}

  @BeforeAll
  static void trainAndMonitorCleanFiles() throws IOException {
    model = shared.resolve("clean.frtm");
    succeed(List.of(clean(GOOD, shared.resolve("good.csv"))), "train", "--model", model);
    cleanInput = List.of(clean(LIVE, shared.resolve("live.csv")));
    cleanScores = scores(cleanInput, model, shared);
    assertThat(cleanScores).hasSameSizeAs(LIVE);
    assertThat(cleanScores.stream().filter(score -> score.get("t2").isNumber()).count())
        .isGreaterThan(LIVE.size() / 2);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
  void everyFormGetsTheSameScores(int seed) throws IOException {
    Export export = new Export(seed);
    assertThat(scores(export.write(LIVE, folder.resolve("in")), model, folder))
        .as("%s", export)
        .isEqualTo(cleanScores);
  }

  @Test
  void aModelTrainedOnAnExportGivesTheSameScores() throws IOException {
    Path trained = folder.resolve("export.frtm");
    succeed(new Export(5).write(GOOD, folder.resolve("in")), "train", "--model", trained);
    assertThat(scores(cleanInput, trained, folder)).isEqualTo(cleanScores);
  }

  @Test
  void aVariableThatStaysMissingIsReportedAndRaisesNoAlarm() throws IOException {
    List<Plant.Row> rows = Plant.rows(20, 3);
    rows.forEach(row -> row.values()[1] = Double.NaN);
    Run run =
        succeed(
            List.of(clean(rows, folder.resolve("in.csv"))),
            "monitor",
            "--model",
            model,
            "--out",
            folder);
    assertThat(run.text()).contains("missing in every row: 'pressure'");
    List<JsonNode> scores = lines(folder.resolve("scores.jsonl"));
    assertThat(
            scores.stream()
                .filter(score -> score.get("status").asText().equals("in_control"))
                .count())
        .isGreaterThan(rows.size() * 7L / 10);
    assertThat(
            lines(folder.resolve("events.jsonl")).stream()
                .filter(event -> event.get("type").asText().equals("alarm_raised")))
        .hasSizeLessThanOrEqualTo(3)
        .noneMatch(alarm -> alarm.get("contributions").toString().contains("pressure"));
  }

  @Test
  void rejectedRowsAreWrittenAndCountedByReason() throws IOException {
    Path file = Path.of(clean(LIVE, folder.resolve("in.csv")));
    String first = Files.readAllLines(file).get(1);
    Files.write(file, List.of(first, "000,noon,1,2,3", "000,5,1"), StandardOpenOption.APPEND);
    Run run = succeed(List.of(file.toString()), "monitor", "--model", model, "--out", folder);
    assertThat(run.text()).contains("duplicate: 1", "bad_time: 1", "malformed_row: 1");
    assertThat(
            lines(folder.resolve("rejected.jsonl")).stream().map(row -> row.get("record").asText()))
        .containsExactlyInAnyOrder(first, "000,noon,1,2,3", "000,5,1");
    assertThat(lines(folder.resolve("scores.jsonl"))).hasSameSizeAs(LIVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "batch_id,time,air_flow,température/A,0,1,2|'pressure'",
        "batch_id,time,air_flow,pressure,température/A,01.02.2026 10:00,1,2,3|--date-order",
        "batch_id,time,air_flow,pressure,température/A,0,1,2,3/A,1/A,2|mostly unreadable"
      })
  void aFileThatCannotBeReadEndsWithStatus2(String rows, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("in.csv"), rows.replace('/', '\n'));
    Run run =
        run(List.of(file.toString()), "monitor", "--model", model, "--out", folder.resolve("out"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.text()).contains("in.csv", cause).doesNotContain("Exception");
  }

  private static String clean(List<Plant.Row> rows, Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.header(Stream.concat(Stream.of("batch_id", "time"), Plant.VARIABLES.stream()).toList());
      for (Plant.Row row : rows) {
        csv.text(row.batchId()).number(row.elapsed());
        for (double value : row.values()) {
          csv.number(value);
        }
        csv.endRow();
      }
    }
    return file.toString();
  }

  /**
   * The scores in order, without the model's id and the fields that are in the input's own unit of
   * time.
   */
  private static List<JsonNode> scores(List<String> input, Path trained, Path folder)
      throws IOException {
    Path out = folder.resolve("out");
    succeed(input, "monitor", "--model", trained, "--out", out);
    assertThat(out.resolve("rejected.jsonl")).isEmptyFile();
    List<JsonNode> scores = lines(out.resolve("scores.jsonl"));
    scores.sort(
        Comparator.<JsonNode, String>comparing(score -> score.get("batch_id").asText())
            .thenComparingDouble(score -> score.get("elapsed").asDouble()));
    scores.forEach(
        score ->
            ((ObjectNode) score)
                .remove(
                    List.of(
                        "model",
                        "time",
                        "elapsed",
                        "remaining",
                        "remaining_low",
                        "remaining_high")));
    return scores;
  }

  private static List<JsonNode> lines(Path file) throws IOException {
    return JSON.readerFor(JsonNode.class).<JsonNode>readValues(Files.readString(file)).readAll();
  }

  private static Run succeed(List<String> input, Object... command) {
    Run run = run(input, command);
    assertThat(run.status()).as(run.text()).isZero();
    return run;
  }

  private static Run run(List<String> input, Object... command) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    int status =
        Main.run(
            both,
            both,
            Stream.concat(Arrays.stream(command).map(Object::toString), input.stream())
                .toArray(String[]::new));
    return new Run(status, text.toString());
  }
}
