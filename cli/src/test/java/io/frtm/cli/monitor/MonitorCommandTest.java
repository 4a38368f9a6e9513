package io.frtm.cli.monitor;

import static io.frtm.cli.monitor.FileRun.MODEL;
import static io.frtm.cli.monitor.FileRun.TESTDATA;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MonitorCommandTest {
  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void theSummaryCountsScoresAlarmsAndRejections() throws IOException {
    Path samples = folder.resolve("samples.csv");
    Files.writeString(samples, Files.readString(TESTDATA.resolve("samples.csv")) + "x,soon,1\n");
    assertThat(run(samples + " --model MODEL --out OUT")).as(err.toString()).isZero();
    assertThat(out.toString())
        .contains("Scored 480 samples of 8 batches", "raised an alarm:", "C-1-0001 at ");
    assertThat(err.toString()).contains("1 row rejected", "bad_time: 1", "line 482");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SAMPLES --model MODEL                                  | --out DIR
          --model MODEL --out OUT                                | name the files
          SAMPLES --model MODEL --out OUT --parallelism 0        | from 1 to 720
          SAMPLES --model MODEL --out OUT --silent-after 1s      | applies only with --kafka
          SAMPLES --model SAMPLES --out OUT                      | not an frtm model
          SAMPLES --model MODEL --out MODEL                      | cannot write to this folder
          SAMPLES --model TESTDATA --out OUT                     | no row has a recipe
          SAMPLES --model TESTDATA/two-variables.frtm --out OUT  | is needed but not in the file
          SAMPLES --model MODEL LIVE                             | leave out the files
          --model MODEL --dry-run --kafka nowhere                | expected HOST:PORT
          --model MODEL LIVE --silent-after 600                  | a whole number and a unit
          --model MODEL LIVE --silent-after 1h --close-after 1s  | no shorter than
          --model MODEL LIVE --scores-topic frtm.samples         | both input and output
          --model OUT LIVE                                       | no such file
          """)
  void badUsageIsNamed(String line, String message) {
    assertThat(run(line)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("\tat ");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  /** With --dry-run, nothing connects to the broker that is named. */
  private int run(String line) {
    Map<String, Path> places =
        Map.of(
            "SAMPLES", TESTDATA.resolve("samples.csv"),
            "MODEL", MODEL,
            "OUT", folder.resolve("out"));
    String[] args =
        Stream.of(
                ("monitor " + line.replace("LIVE", "--dry-run --kafka 127.0.0.1:9092")).split(" "))
            .map(word -> places.containsKey(word) ? places.get(word).toString() : word)
            .map(word -> word.replace("TESTDATA", TESTDATA.toString()))
            .toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), args);
  }
}
