package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.frtm.core.data.BatchData;
import io.frtm.input.options.ClockUse;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Exports of real systems, each beside its clean form, in a folder beside the public data. */
class RealExportsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "artisan_mm_ss",
        "biolector",
        "dasgip",
        "date_beside_elapsed",
        "folder_per_batch",
        "grafana_series",
        "home_assistant",
        "id_used_again",
        "mfcs",
        "opc_quality",
        "other_unit",
        "pioreactor_units",
        "units_in_cells",
        "wincc_panel",
        "wincc_trend"
      })
  void anExportHoldsTheBatchesOfItsCleanForm(String name) {
    Path folder =
        Path.of(System.getProperty("frtm.data", "data")).resolveSibling("exports/" + name);
    assumeTrue(Files.isDirectory(folder), "no exports beside frtm.data");
    List<BatchData> clean = read(folder.resolve("clean.csv"), DEFAULTS);
    ReadOptions forModel =
        DEFAULTS.withVariables(clean.get(0).variables()).withClockUse(ClockUse.TIMESTAMPS);
    List<BatchData> exported = read(folder.resolve("export"), forModel);
    assertThat(exported).hasSameSizeAs(clean);
    for (int batch = 0; batch < clean.size(); batch++) {
      assertThat(exported.get(batch).seconds())
          .containsExactly(clean.get(batch).seconds(), within(1e-6));
      assertThat(flat(exported.get(batch))).containsExactly(flat(clean.get(batch)), within(1e-9));
    }
    assertThat(read(folder.resolve("export"), DEFAULTS).get(0).variables()).hasSize(3);
  }

  private static List<BatchData> read(Path path, ReadOptions options) {
    ReadPlan plan = ReadPlan.survey(InputFiles.expand(List.of(path), note -> {}), options);
    return Batches.read(plan, plan.timeUnitSeconds().orElse(1), rejection -> {}).stream()
        .sorted(Comparator.comparingDouble(batch -> Arrays.stream(flat(batch)).sum()))
        .toList();
  }

  /** The values, with -1 for a gap. */
  private static double[] flat(BatchData batch) {
    return Arrays.stream(batch.values())
        .flatMapToDouble(Arrays::stream)
        .map(value -> Double.isNaN(value) ? -1 : value)
        .toArray();
  }
}
