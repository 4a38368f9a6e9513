package io.frtm.cli.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.cli.Main;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.ModelFile;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.input.table.CsvWriter;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudyCurve;
import io.frtm.simulation.paper.StudySimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RegisterCommandTest {
  private static final StudySimulator SIMULATOR =
      new StudySimulator(Scenario.S2, Misalignment.M1, 1);

  private final StringWriter err = new StringWriter();
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({"s, 1", "ms, 1000"})
  void linesBatchesUpOnTheirTruePositions(String unit, double perSecond) throws IOException {
    List<BatchData> batches = SIMULATOR.good("test", 20);

    assertThat(register(Method.FRTM, batches, perSecond, "--time-unit", unit))
        .as(err::toString)
        .isZero();

    assertThat(Files.readAllLines(folder.resolve("out/aligned.csv")))
        .hasSize(1 + 20 * 101)
        .startsWith("batch_id,progress,elapsed,matched,y");
    double alignedSpread = 0;
    double clockSpread = 0;
    for (String progress : List.of("0.2", "0.4", "0.6", "0.8")) {
      DescriptiveStatistics aligned = new DescriptiveStatistics();
      DescriptiveStatistics onTheClock = new DescriptiveStatistics();
      for (String[] row : rowsAt(progress)) {
        StudyCurve truth = SIMULATOR.truth(row[0], null);
        double time = Double.parseDouble(row[2]) / perSecond;
        aligned.addValue(truth.position(time));
        onTheClock.addValue(truth.position(10 * Double.parseDouble(progress)));
        assertThat(Double.parseDouble(row[4])).isCloseTo(truth.value(time), within(0.5));
      }
      alignedSpread += aligned.getStandardDeviation();
      clockSpread += onTheClock.getStandardDeviation();
    }
    assertThat(alignedSpread).isLessThan(clockSpread / 2);
  }

  @Test
  void namesBatchesThatItCannotAlign() throws IOException {
    BatchData stub =
        new BatchData("stub", List.of("y"), new double[] {0, 1}, new double[][] {{1}, {2}});

    assertThat(register(Method.FRTM, List.of(stub, SIMULATOR.batch("a", null).data()), 1)).isZero();

    assertThat(err.toString()).contains("left out", "'stub'");
    assertThat(rowsAt("0.5")).extracting(row -> row[0]).containsExactly("a");
  }

  @Test
  void refusesAModelWithNoTemplate() throws IOException {
    assertThat(register(Method.PW, SIMULATOR.good("test", 1), 1)).isEqualTo(2);

    assertThat(err.toString()).contains("pw has no template");
  }

  private List<String[]> rowsAt(String progress) throws IOException {
    return Files.readAllLines(folder.resolve("out/aligned.csv")).stream()
        .map(line -> line.split(","))
        .filter(row -> row[1].equals(progress))
        .toList();
  }

  private int register(Method method, List<BatchData> batches, double perSecond, String... options)
      throws IOException {
    Path model = folder.resolve("model.frtm");
    ModelFile.write(
        Trainer.train(
            TrainingSet.inProcess(SIMULATOR.good("train", 30), SIMULATOR.good("tuning", 30)),
            TrainingOptions.of(method, Settings.defaults(), 1),
            pass -> {}),
        model);
    Path samples = folder.resolve("samples.csv");
    try (CsvWriter csv = CsvWriter.create(samples)) {
      csv.header(List.of("batch_id", "time", "y"));
      for (BatchData batch : batches) {
        for (int sample = 0; sample < batch.size(); sample++) {
          csv.text(batch.id()).number((50 + batch.seconds()[sample]) * perSecond);
          csv.number(batch.values()[sample][0]).endRow();
        }
      }
    }
    List<String> args =
        new ArrayList<>(List.of("register", samples.toString(), "--model", model.toString()));
    args.addAll(List.of("--out", folder.resolve("out/aligned.csv").toString()));
    args.addAll(List.of(options));
    return Main.run(
        new PrintWriter(new StringWriter()), new PrintWriter(err), args.toArray(String[]::new));
  }
}
