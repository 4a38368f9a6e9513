package io.frtm.simulation;

import io.frtm.input.table.CsvWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files of a simulated data set. Batches are drawn as they are written. */
public record DataSet(
    List<String> variables,
    Stream<SimulatedBatch> train,
    Stream<SimulatedBatch> tuning,
    Stream<SimulatedBatch> test) {
  private static final int DRAWN_TOGETHER = 32;

  /** Batches {@code prefix-0001} and so on, drawn a few at a time on all cores. */
  public static Stream<SimulatedBatch> draw(
      String prefix, int count, BiFunction<String, Integer, SimulatedBatch> batch) {
    return IntStream.iterate(1, first -> first <= count, first -> first + DRAWN_TOGETHER)
        .mapToObj(
            first ->
                IntStream.rangeClosed(first, Math.min(count, first + DRAWN_TOGETHER - 1))
                    .parallel()
                    .mapToObj(number -> batch.apply(SimulatedBatch.id(prefix, number), number))
                    .toList())
        .flatMap(List::stream);
  }

  /** Writes the files and says what they hold. */
  public void write(Path folder, PrintWriter out) {
    try {
      Files.createDirectories(folder);
      Map<String, Map<String, Double>> qualities = new LinkedHashMap<>();
      out.println(writeHistory(folder.resolve("train.csv"), train, qualities));
      out.println(writeHistory(folder.resolve("tuning.csv"), tuning, qualities));
      try (CsvWriter labels = CsvWriter.create(folder.resolve("labels.csv"))) {
        labels.header(List.of("batch_id", "label", "fault", "onset"));
        Path file = folder.resolve("test.csv");
        out.println(
            file
                + ": "
                + SampleFile.write(
                    file,
                    variables,
                    test,
                    batch -> {
                      label(labels, batch);
                      qualities.put(batch.data().id(), batch.quality());
                    })
                + " batches");
      }
      out.println(folder.resolve("labels.csv") + ": each test batch's fault and its onset");
      if (qualities.values().stream().anyMatch(results -> !results.isEmpty())) {
        writeQualities(folder.resolve("quality.csv"), qualities);
        out.println(folder.resolve("quality.csv") + ": every batch's laboratory result");
      }
    } catch (IOException | UncheckedIOException failure) {
      throw OutputFailure.of(folder, failure);
    }
  }

  private String writeHistory(
      Path file, Stream<SimulatedBatch> batches, Map<String, Map<String, Double>> qualities)
      throws IOException {
    List<String> faulty = new ArrayList<>();
    int count =
        SampleFile.write(
            file,
            variables,
            batches,
            batch -> {
              qualities.put(batch.data().id(), batch.quality());
              if (batch.isFaulty()) {
                faulty.add(batch.data().id() + " (" + batch.fault() + ")");
              }
            });
    return file
        + ": "
        + (count - faulty.size())
        + " good batches"
        + (faulty.isEmpty() ? "" : ", and " + String.join(", ", faulty));
  }

  private static void writeQualities(Path file, Map<String, Map<String, Double>> qualities)
      throws IOException {
    List<String> names = qualities.values().iterator().next().keySet().stream().sorted().toList();
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.text("batch_id").header(names);
      for (Map.Entry<String, Map<String, Double>> batch : qualities.entrySet()) {
        csv.text(batch.getKey());
        for (String name : names) {
          csv.number(SampleFile.rounded(batch.getValue().getOrDefault(name, Double.NaN)));
        }
        csv.endRow();
      }
    }
  }

  private static void label(CsvWriter csv, SimulatedBatch batch) {
    try {
      csv.text(batch.data().id()).text(batch.isFaulty() ? "faulty" : "normal").text(batch.fault());
      SampleFile.time(csv, batch.data(), batch.onset()).endRow();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
