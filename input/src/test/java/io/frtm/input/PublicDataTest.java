package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.frtm.core.data.Sample;
import io.frtm.input.options.InputFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public data sets read as published, to the numbers that a plain split of each line gives. */
class PublicDataTest {
  @ParameterizedTest
  @CsvSource({
    "dryer/samples.csv,ClockTime,71,10",
    "nylon/samples.csv,,57,10",
    "coating/samples.csv,time,17,7",
    "etch/train.csv,time,81,19",
    "wafers/test.csv,time,138,6",
    "penicillin/samples.csv,time,40,11",
    "screws/train.csv,time,250,3"
  })
  void everyCellArrivesWithoutAnOption(String name, String clock, int batches, int variables)
      throws IOException {
    String data = System.getProperty("frtm.data", "");
    assumeFalse(data.isEmpty(), "needs -Dfrtm.data");
    Path file = Path.of(data, name);
    List<String> lines = Files.readAllLines(file);
    List<String> header = List.of(lines.get(0).split(","));

    Reading reading = Reading.of(Reading.DEFAULTS, InputFiles.of(file));

    assertThat(reading.batches()).hasSize(batches);
    assertThat(reading.plan().variables()).hasSize(variables);
    assertThat(reading.samples().count()).isEqualTo(lines.size() - 1);
    assertThat(reading.notes().contains("row order")).isEqualTo(clock == null);
    for (Sample sample : reading.samples().toList()) {
      String[] cells = lines.get((int) sample.origin().position() - 1).split(",", -1);
      ToDoubleFunction<String> cell =
          column -> {
            String text = cells[header.indexOf(column)];
            // Adding zero turns -0 into 0, as the reader does.
            return text.isEmpty() ? Double.NaN : Double.parseDouble(text) + 0.0;
          };
      assertThat(sample.values())
          .isEqualTo(sample.variables().stream().mapToDouble(cell).toArray());
      if (clock != null) {
        assertThat(sample.time().number()).isEqualTo(cell.applyAsDouble(clock));
      }
    }
  }
}
