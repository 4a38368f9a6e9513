package io.frtm.cli.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.cli.Frtm;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StudyCommandTest {
  @TempDir private Path folder;

  @Test
  void alignmentPaysUnderHeavyMisalignment() throws IOException {
    String options =
        "simulation --scenario 1 --misalignment M1 --severity 0.5 --runs 2 --train 60 --tuning 60 --good 60 --faulty 10";
    Frtm.succeed(study(options));

    assertThat(mean("S1 M1,60,frtm,good,")).isBetween(0.02, 0.1);
    assertThat(mean("S1 M1,60,frtm,all faults,"))
        .isGreaterThan(0.7)
        .isGreaterThan(mean("S1 M1,60,noal,all faults,") + 0.2)
        .isGreaterThan(mean("S1 M1,60,pw,all faults,") + 0.2);
    assertThat(Files.readString(folder.resolve("tables.md"))).contains("| B-0.5", " ± ");
    BufferedImage plot = ImageIO.read(folder.resolve("simulation-s1.png").toFile());
    assertThat(plot.getWidth()).isGreaterThan(3 * plot.getHeight());
  }

  @Test
  void standardErrorsAreOverRuns() throws IOException {
    Frtm study =
        Frtm.succeed(
            study(
                "simulation --scenario 2 --misalignment M3 --method pw --runs 2 --train 30 --tuning 0 --faulty 0"));

    double first = figure("runs.csv", "S2 M3,30,pw,good,1,", 6);
    double second = figure("runs.csv", "S2 M3,30,pw,good,2,", 6);
    assertThat(first).isNotEqualTo(second);
    assertThat(mean("S2 M3,30,pw,good,")).isCloseTo((first + second) / 2, within(1e-12));
    assertThat(figure("means.csv", "S2 M3,30,pw,good,", 6))
        .isCloseTo(Math.abs(first - second) / 2, within(1e-12));
    assertThat(study.out()).doesNotContain("NaN");
  }

  @Test
  void aFaultShowsOnlyInTheVariablesThatItMoves() throws IOException {
    String options =
        "penicillin --variation D1 --watch oxygen,base_flow --fault 4 --method frtm --runs 1 --train 40 --tuning 40 --good 5 --faulty 8";
    Frtm.succeed(study(options));

    assertThat(mean("D1 oxygen,40,frtm,04 aeration drop,"))
        .isGreaterThan(mean("D1 base_flow,40,frtm,04 aeration drop,") + 0.3);
    assertThat(folder.resolve("penicillin.png")).isNotEmptyFile();
  }

  @Test
  void aFinishedRunViewCatchesALeakButNotInTime() throws IOException {
    Frtm.succeed(
        study(
            "plant --cell tidy --fault leak,spike --method pca --runs 1 --train 60 --good 60 --faulty 10"));

    assertThat(figure("means.csv", "tidy,60,pca,leak,", 9)).isGreaterThan(0.7);
    assertThat(figure("means.csv", "tidy,60,pca,good,", 9)).isLessThan(0.2);
    assertThat(figure("means.csv", "tidy,60,pca,spike,", 11)).isZero();
  }

  @Test
  void aRecordedSetIsJudgedByItsLabelsWithFaultsHiddenAndAdded() throws IOException {
    Frtm.succeed(
        "simulate",
        "press",
        "--out",
        folder.resolve("strokes"),
        "--train",
        40,
        "--good",
        10,
        "--faulty",
        2);

    Frtm study =
        Frtm.succeed(study("data " + folder + " --only strokes --method pw --hidden --probes"));

    assertThat(study.out())
        .containsPattern("strokes +40 .* of 10\\).* of 12\\)")
        .containsPattern("5 % hidden +42 .* of 10\\).* of 10\\)");
    assertThat(figure("means.csv", "strokes,40,pw,added drift,", 13))
        .as("named")
        .isGreaterThan(0.8);
  }

  @ParameterizedTest
  @CsvSource({
    "simulation --runs 0, at least one run",
    "simulation --severity 3, severity",
    "penicillin --watch sugar, base_flow",
    "penicillin --fault 0, 1 to 15",
    "plant --cell waits+rain, two-vessels",
    "press --method lda, pca",
    "data nowhere, not a folder"
  })
  void refusesBadOptionsBeforeAnyWork(String options, String cause) {
    Frtm refused = Frtm.run(study(options));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause).doesNotContain("Run 1");
  }

  private Object[] study(String options) {
    return Stream.concat(
            Stream.of(("study " + options).split(" ")), Stream.of("--out", folder.toString()))
        .toArray();
  }

  private double mean(String row) throws IOException {
    return figure("means.csv", row, 5);
  }

  private double figure(String file, String row, int column) throws IOException {
    return Files.readAllLines(folder.resolve(file)).stream()
        .filter(line -> line.startsWith(row))
        .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[column]))
        .findFirst()
        .orElseThrow();
  }
}
