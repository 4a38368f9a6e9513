package io.frtm.simulation;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.input.table.CsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Writes simulated batches as a table of samples. */
public final class SampleFile {
  private static final MathContext DIGITS = new MathContext(7);

  private final CsvWriter csv;
  private final List<String> variables;
  private boolean staged;
  private boolean inUnits;
  private int batches;

  private SampleFile(CsvWriter csv, List<String> variables) {
    this.csv = csv;
    this.variables = variables;
  }

  /** Returns the number of batches. The first decides whether units and stages have columns. */
  static int write(
      Path path,
      List<String> variables,
      Stream<SimulatedBatch> batches,
      Consumer<SimulatedBatch> written)
      throws IOException {
    try (CsvWriter csv = CsvWriter.create(path)) {
      SampleFile file = new SampleFile(csv, variables);
      batches.forEachOrdered(
          batch -> {
            file.add(batch.data());
            written.accept(batch);
          });
      if (file.batches == 0) {
        file.header(Situation.UNKNOWN);
      }
      return file.batches;
    }
  }

  /** Writes a time on the batch's own clock, as a timestamp if the batch has them. */
  static CsvWriter time(CsvWriter csv, BatchData batch, double seconds) throws IOException {
    return Double.isNaN(batch.began() + seconds)
        ? csv.number(rounded(seconds))
        : csv.text(Instant.ofEpochSecond(Math.round(batch.began() + seconds)).toString());
  }

  /** To the digits that the files have. */
  public static double rounded(double value) {
    return Double.isNaN(value) ? value : new BigDecimal(value, DIGITS).doubleValue();
  }

  private void header(Situation first) throws IOException {
    inUnits = first.unit() != null;
    staged = first.stage() != null;
    csv.text("batch_id").text("time");
    if (inUnits) {
      csv.text("unit").text("held");
    }
    if (staged) {
      csv.text("stage");
    }
    csv.header(variables);
  }

  private void add(BatchData batch) {
    try {
      if (batches++ == 0) {
        header(batch.situations().get(0));
      }
      for (int sample = 0; sample < batch.size(); sample++) {
        Situation situation = batch.situations().get(sample);
        time(csv.text(batch.id()), batch, batch.seconds()[sample]);
        if (inUnits) {
          csv.text(Objects.toString(situation.unit(), "")).text(String.valueOf(situation.held()));
        }
        if (staged) {
          csv.text(Objects.toString(situation.stage(), ""));
        }
        for (double value : batch.values()[sample]) {
          csv.number(rounded(value));
        }
        csv.endRow();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
