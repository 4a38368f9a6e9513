package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import java.util.stream.IntStream;

/** A finished run as one vector: each variable at 40 even shares of the run's duration. */
final class StretchedRun {
  static final int POINTS = 40;

  private StretchedRun() {}

  /** Missing values are interpolated; a variable that has none is NaN throughout. */
  static double[] of(BatchData batch) {
    double[] vector = new double[POINTS * batch.variables().size()];
    for (int variable = 0; variable < batch.variables().size(); variable++) {
      int column = variable;
      int[] known =
          IntStream.range(0, batch.size())
              .filter(sample -> !Double.isNaN(batch.values()[sample][column]))
              .toArray();
      int next = 0;
      for (int point = 0; point < POINTS; point++) {
        double time = batch.duration() * point / (POINTS - 1);
        while (next < known.length - 1 && batch.seconds()[known[next]] < time) {
          next++;
        }
        vector[variable * POINTS + point] =
            known.length == 0
                ? Double.NaN
                : between(batch, column, known[Math.max(0, next - 1)], known[next], time);
      }
    }
    return vector;
  }

  private static double between(BatchData batch, int variable, int before, int after, double time) {
    double span = batch.seconds()[after] - batch.seconds()[before];
    double share = span > 0 ? Math.min(1, (time - batch.seconds()[before]) / span) : 1;
    return (1 - share) * batch.values()[before][variable] + share * batch.values()[after][variable];
  }
}
