package io.frtm.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Rejection;
import io.frtm.flink.ReadOptionsMixin;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Whatever the form of an export, the reader gives back the samples that were written. */
class ExportsReadAlikeTest {
  private static final class Arguments {
    @Parameters List<Path> paths = new ArrayList<>();
    @Mixin ReadOptionsMixin read = new ReadOptionsMixin();
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("export.forms", 96));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyFormGivesTheSamplesThatWereWritten(int seed, @TempDir Path folder) throws IOException {
    List<Plant.Row> rows = Plant.rows(7, seed);
    Export export = new Export(seed);
    Arguments given =
        CommandLine.populateCommand(
            new Arguments(), export.write(rows, folder).toArray(String[]::new));

    ReadPlan plan =
        ReadPlan.survey(InputFiles.expand(given.paths, note -> {}), given.read.options());
    List<Rejection> rejections = new ArrayList<>();
    List<BatchData> batches = Batches.read(plan, plan.timeUnitSeconds().orElse(1), rejections::add);

    assertThat(rejections).as("%s", export).isEmpty();
    assertThat(plan.variables()).as("%s", export).isEqualTo(Plant.VARIABLES);
    assertThat(
            batches.stream()
                .flatMap(
                    batch ->
                        IntStream.range(0, batch.size())
                            .mapToObj(i -> line(batch.id(), batch.seconds()[i], batch.values()[i])))
                .toList())
        .as("%s", export)
        .isEqualTo(
            rows.stream()
                .sorted(Comparator.comparing(Plant.Row::batchId))
                .map(row -> line(row.batchId(), row.elapsed(), row.values()))
                .toList());
  }

  private static String line(String batchId, double seconds, double[] values) {
    return batchId + " " + seconds + " " + Arrays.toString(values);
  }
}
