package io.frtm.cli.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.input.Batches;
import io.frtm.input.Label;
import io.frtm.input.Labels;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"study, 26, 1", "press, 14, 2", "penicillin --hours 100, 32, 11"})
  void writesFilesThatReadBackWithTheirLabels(String kind, int tests, int variables) {
    assertThat(simulate(kind + " --train 3 --tuning 4 --good 2 --faulty 2", folder).status())
        .isZero();

    assertThat(read("train.csv")).hasSize(3);
    assertThat(read("tuning.csv")).hasSize(4);
    Map<String, Label> labels =
        Labels.read(InputFiles.of(folder.resolve("labels.csv")), ReadOptions.defaults());
    assertThat(labels.values()).filteredOn(label -> label.kind() == Label.Truth.NORMAL).hasSize(2);
    assertThat(read("test.csv"))
        .hasSize(tests)
        .allSatisfy(
            batch -> {
              assertThat(batch.variables()).hasSize(variables);
              Label label = Objects.requireNonNull(labels.get(batch.id()));
              if (label.kind() == Label.Truth.FAULTY) {
                assertThat(Objects.requireNonNull(label.onset()).number())
                    .isStrictlyBetween(0.0, batch.duration());
              }
            });
  }

  @Test
  void theSeedFixesTheFiles() throws IOException {
    String small = "study --train 40 --tuning 0 --good 0 --faulty 0 --seed ";
    simulate(small + 1, folder.resolve("a"));
    simulate(small + 1, folder.resolve("b"));
    simulate(small + 2, folder.resolve("c"));

    assertThat(Files.readString(folder.resolve("a/train.csv")))
        .isEqualTo(Files.readString(folder.resolve("b/train.csv")))
        .isNotEqualTo(Files.readString(folder.resolve("c/train.csv")));
  }

  @ParameterizedTest
  @CsvSource({
    "plant --with rain, two-vessels",
    "study --severity 2, severity",
    "study --change-point 0.5, 0.3 or 0.6",
    "study --scenario 3, S1 or S2",
    "study --train -1, whole number",
    "study --samples 1, at least 2",
    "penicillin --fault 16, 1 to 15",
    "penicillin --fault 4 --magnitude 99, aeration",
    "penicillin --onset 900, within the batch",
    "penicillin --interval 0.25, multiple of 0.1"
  })
  void refusesBadOptionsBeforeWriting(String options, String cause) {
    Frtm refused = simulate(options, folder);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesAFileAsItsFolder() throws IOException {
    Frtm refused = simulate("study", Files.createFile(folder.resolve("taken")));

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("taken is a file, not a folder");
  }

  private Frtm simulate(String options, Path out) {
    return Frtm.run(
        Stream.concat(
                Stream.of(("simulate " + options).split(" ")), Stream.of("--out", out.toString()))
            .toArray());
  }

  private List<BatchData> read(String name) {
    ReadPlan plan =
        ReadPlan.survey(List.of(InputFiles.of(folder.resolve(name))), ReadOptions.defaults());
    List<Rejection> rejections = new ArrayList<>();
    List<BatchData> batches = Batches.read(plan, 1, rejections::add);
    assertThat(rejections).isEmpty();
    return batches;
  }
}
