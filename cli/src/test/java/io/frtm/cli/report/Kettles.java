package io.frtm.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.input.table.CsvWriter;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A real run of {@code frtm monitor} on timestamped kettle batches of about 100 minutes, with one
 * model for each method. A batch named after a method has a heat 15 too high from minute 50.
 */
public final class Kettles {
  public static final String HEAT = "heat <img src=x onerror=alert(1)>";
  public static final String FLOW = "flow</script>";
  static final List<String> MARKUP_IDS =
      List.of(
          "<b>x</b>",
          "</script><script>alert(1)</script>",
          "<!--<script>",
          "a&use=2#%20+\"'é釜",
          "__proto__");

  private static final Instant START = Instant.parse("2024-03-01T08:00:00Z");
  private static final List<String> VARIABLES = List.of(FLOW, HEAT);

  private final Random random = new Random(1);

  private Kettles() {}

  /** Returns the run's folder. The models are in {@code folder/models}, named by method. */
  static Path monitor(Path folder) throws IOException {
    Kettles kettles = new Kettles();
    Path models = Files.createDirectories(folder.resolve("models"));
    kettles.train(models, Method.values());
    kettles.writeSamples(folder.resolve("samples.csv"));
    Path run = folder.resolve("run");
    Frtm result =
        Frtm.run("monitor", folder.resolve("samples.csv"), "--model", models, "--out", run);
    assertThat(result.status()).as(result.err()).isZero();
    return run;
  }

  /** Two batches: one whose heat is too high from minute 50, and a good one. */
  public static Path monitorPair(Path folder, String faultyId) throws IOException {
    Kettles kettles = new Kettles();
    kettles.train(folder, Method.FRTM);
    BatchData faulty = kettles.batch(faultyId, 15, 1);
    try (CsvWriter csv = CsvWriter.create(folder.resolve("samples.csv"))) {
      csv.header(List.of("batch_id", "recipe", "time", FLOW, HEAT));
      write(csv, faulty, "frtm");
      write(csv, kettles.batch("good", 0, 1), "frtm");
    }
    Path run = folder.resolve("run");
    Frtm.succeed("monitor", folder.resolve("samples.csv"), "--model", folder, "--out", run);
    return run;
  }

  private void train(Path models, Method... methods) {
    List<BatchData> good = new ArrayList<>();
    for (int number = 0; number < 40; number++) {
      good.add(batch("good-" + number, 0, 1));
    }
    good.add(batch("<i>stub</i>", 0, 0.02));
    Settings coarse =
        Settings.defaults()
            .with(Setting.STEPS, 25)
            .with(Setting.EXACT_INTERVALS, 25)
            .with(Setting.EXACT_NODES, 12)
            .with(Setting.EXACT_REFINEMENTS, 1);
    for (Method method : methods) {
      Model model =
          Trainer.train(
              TrainingSet.inProcess(good, List.of()),
              TrainingOptions.of(method, coarse, 1),
              pass -> {});
      ModelFile.write(model, models.resolve(method + ".frtm"));
    }
  }

  private void writeSamples(Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.header(List.of("batch_id", "recipe", "time", FLOW, HEAT));
      for (Method method : Method.values()) {
        write(csv, batch(method.toString(), 15, 1), method.toString());
      }
      for (String id : MARKUP_IDS) {
        write(csv, batch(id, 0, 1), "frtm");
      }
      BatchData noFlow = batch("no flow", 0, 1);
      Arrays.stream(noFlow.values()).forEach(row -> row[0] = Double.NaN);
      write(csv, noFlow, "frtm");
      write(csv, batch("one sample", 0, 0), "frtm");
      write(csv, batch("stray", 0, 0), "no such recipe");
    }
  }

  private BatchData batch(String id, double fault, double share) {
    double minutes = 100 + 4 * random.nextGaussian();
    double offset = random.nextGaussian();
    double[] seconds =
        IntStream.rangeClosed(0, (int) (share * minutes / 2)).mapToDouble(i -> 120 * i).toArray();
    double[][] values = new double[seconds.length][];
    for (int i = 0; i < seconds.length; i++) {
      double phase = seconds[i] / 60 / minutes;
      double shift = seconds[i] >= 50 * 60 ? fault : 0;
      values[i] =
          new double[] {
            5 + 3 * Math.sin(12 * phase) + 0.05 * random.nextGaussian(),
            300 + 40 * Math.sin(Math.PI * phase) + offset + shift + 0.2 * random.nextGaussian()
          };
    }
    return new BatchData(id, VARIABLES, seconds, values);
  }

  private static void write(CsvWriter csv, BatchData batch, String recipe) throws IOException {
    for (int i = 0; i < batch.size(); i++) {
      csv.text(batch.id())
          .text(recipe)
          .text(START.plusSeconds((long) batch.seconds()[i]).toString());
      csv.number(batch.values()[i][0]).number(batch.values()[i][1]).endRow();
    }
  }
}
