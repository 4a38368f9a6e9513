package io.frtm.cli.input;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** A small plant whose batches overlap, have gaps, and run through the night the clocks go back. */
final class Plant {
  static final List<String> VARIABLES = List.of("air_flow", "pressure", "température");

  private static final Instant FIRST_START = Instant.parse("2026-10-24T21:00:00Z");

  /** A sample, with NaN for a missing value. */
  record Row(String batchId, Instant time, long elapsed, double[] values) {}

  private Plant() {}

  /** The samples of all batches, in order of time. */
  static List<Row> rows(int batches, long seed) {
    Random random = new Random(seed);
    List<Row> rows = new ArrayList<>();
    for (int batch = 0; batch < batches; batch++) {
      String id = (batch % 2 == 0 ? "00" : "Sud, ") + batch;
      Instant start = FIRST_START.plusSeconds(batch * 47L * 60);
      double duration = 14_400 * (1 + 0.05 * random.nextGaussian());
      for (long elapsed = 0; elapsed < duration; elapsed += 300 + random.nextInt(120)) {
        double progress = elapsed / duration;
        double[] values = {
          Math.sin(5 * progress), 2000 * progress * progress, 20 + 60 * Math.tanh(4 * progress)
        };
        double[] noise = {0.03, 20, 0.5};
        for (int i = 0; i < values.length; i++) {
          values[i] = Math.round(1000 * (values[i] + noise[i] * random.nextGaussian())) / 1000.0;
        }
        if (random.nextInt(12) == 0) {
          values[random.nextInt(values.length)] = Double.NaN;
        }
        rows.add(new Row(id, start.plusSeconds(elapsed), elapsed, values));
      }
    }
    rows.sort(Comparator.comparing(Row::time));
    return rows;
  }
}
