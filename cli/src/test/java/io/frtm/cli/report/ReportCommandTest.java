package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.cli.Frtm;
import io.frtm.console.view.TimeAxis;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void keepsTheOneExcursionOfAVeryLongBatchInASmallFile() throws IOException {
    try (LiveRecords records = new LiveRecords(folder)) {
      for (int time = 0; time < 50_000; time++) {
        records.score("long", time, time == 31_337 ? 7 : 0.25);
      }
    }
    String page = Files.readString(Frtm.report(folder));

    JsonNode curves =
        new ObjectMapper().readTree(page.split("id=\"curves-0\">|</script>\n<script>")[1]);
    assertThat(curves.get("level"))
        .hasSizeBetween(500, 512)
        .map(JsonNode::asDouble)
        .containsOnlyOnce(7.0);
    assertThat(curves.get("t2")).map(JsonNode::asDouble).containsOnlyOnce(70.0);
    assertThat(page.length()).isLessThan(200_000);
  }

  @Test
  void writesAReportOfARunWithNoBatches() throws IOException {
    new LiveRecords(folder).close();

    assertThat(Frtm.report(folder)).content().contains("\"batches\":[]");
  }

  @Test
  void namesADamagedLineAndKeepsTheEarlierReport() throws IOException {
    try (LiveRecords records = new LiveRecords(folder)) {
      records.score("B1", 0, 0.5);
    }
    String earlier = Files.readString(Frtm.report(folder));
    Files.writeString(folder.resolve("scores.jsonl"), "{\"batch_id\":", StandardOpenOption.APPEND);

    assertRefused("scores.jsonl, line 2", "report", folder);
    assertThat(folder.resolve("report.html")).hasContent(earlier);
  }

  @Test
  void refusesWhatIsNeitherARunNorAModel() throws IOException {
    Path samples = Files.writeString(folder.resolve("samples.csv"), "batch_id,time,x\n");

    assertRefused("scores.jsonl: no such file", "report", folder);
    assertRefused("no such folder or file", "report", folder.resolve("absent"));
    assertRefused("samples.csv", "report", samples);
  }

  @Test
  void neverWritesOverAFileThatIsNotAPage() throws IOException {
    new LiveRecords(folder).close();

    assertRefused(
        "must name an .html file", "report", folder, "--out", folder.resolve("scores.jsonl"));
    Path blocked = folder.resolve("scores.jsonl/report.html");
    assertRefused("cannot be written", "report", folder, "--out", blocked);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1, 6000, ''",
    "false, 3600, 60, h",
    "false, 60, 900000, min",
    "false, 1e-9, 600, min",
    "true, 1, 0.5, ms",
    "true, 1, 0, s",
    "true, 1, 100, s",
    "true, 1, 6000, min",
    "true, 1, 1650000, h",
    "true, 1, 9000000, d"
  })
  void picksTheUnitOfTime(boolean timestamps, double unit, double typicalSeconds, String symbol) {
    assertThat(TimeAxis.of(timestamps, unit, typicalSeconds).symbol()).isEqualTo(symbol);
  }

  private static void assertRefused(String message, Object... arguments) {
    Frtm result = Frtm.run(arguments);
    assertThat(result.err()).contains(message).doesNotContain("\tat ");
    assertThat(result.status()).isEqualTo(2);
  }
}
