package io.frtm.simulation;

import io.frtm.core.data.BatchData;
import io.frtm.input.table.CsvWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The four files of a simulated data set. Batches are drawn as they are written. */
public record DataSet(
    List<String> variables,
    Stream<SimulatedBatch> train,
    Stream<SimulatedBatch> tuning,
    Stream<SimulatedBatch> test) {
  private static final MathContext DIGITS = new MathContext(7);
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
      out.println(describe(folder, "train.csv", train, batch -> {}) + " good batches");
      out.println(describe(folder, "tuning.csv", tuning, batch -> {}) + " good batches");
      try (CsvWriter labels = CsvWriter.create(folder.resolve("labels.csv"))) {
        labels.header(List.of("batch_id", "label", "fault", "onset"));
        out.println(describe(folder, "test.csv", test, batch -> label(labels, batch)) + " batches");
      }
      out.println(folder.resolve("labels.csv") + ": each test batch's fault and its onset");
    } catch (IOException | UncheckedIOException failure) {
      throw OutputFailure.of(folder, failure);
    }
  }

  private String describe(
      Path folder, String name, Stream<SimulatedBatch> batches, Consumer<SimulatedBatch> written)
      throws IOException {
    int[] count = {0};
    try (CsvWriter csv = CsvWriter.create(folder.resolve(name))) {
      csv.header(Stream.concat(Stream.of("batch_id", "time"), variables.stream()).toList());
      batches.forEach(
          batch -> {
            rows(csv, batch.data());
            written.accept(batch);
            count[0]++;
          });
    }
    return folder.resolve(name) + ": " + count[0];
  }

  private static void rows(CsvWriter csv, BatchData batch) {
    try {
      for (int sample = 0; sample < batch.size(); sample++) {
        csv.text(batch.id()).number(rounded(batch.seconds()[sample]));
        for (double value : batch.values()[sample]) {
          csv.number(rounded(value));
        }
        csv.endRow();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void label(CsvWriter csv, SimulatedBatch batch) {
    try {
      csv.text(batch.data().id())
          .text(batch.isFaulty() ? "faulty" : "normal")
          .text(batch.fault())
          .number(batch.isFaulty() ? rounded(batch.onset()) : Double.NaN)
          .endRow();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }
}
