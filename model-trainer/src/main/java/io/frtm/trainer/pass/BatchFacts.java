package io.frtm.trainer.pass;

import io.frtm.core.data.BatchData;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** A batch in a few figures, packed as a row. */
record BatchFacts(double[] row) {
  /** The figures kept for each variable. */
  enum Figure {
    MEAN,
    VARIANCE,
    LOWEST,
    HIGHEST,
    USUAL_GAP,
    COUNT
  }

  private static final List<Figure> FIGURES = List.of(Figure.values());
  private static final int OWN = 2;

  static BatchFacts of(BatchData batch) {
    int variables = batch.variables().size();
    double[] row = new double[OWN + variables * FIGURES.size()];
    row[0] =
        (double)
            Arrays.stream(batch.values())
                .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite))
                .count();
    row[1] = batch.duration();
    for (int variable = 0; variable < variables; variable++) {
      SummaryStatistics values = new SummaryStatistics();
      DoubleStream.Builder gaps = DoubleStream.builder();
      double last = Double.NaN;
      for (int sample = 0; sample < batch.size(); sample++) {
        if (Double.isFinite(batch.values()[sample][variable])) {
          values.addValue(batch.values()[sample][variable]);
          gaps.add(batch.seconds()[sample] > last ? batch.seconds()[sample] - last : Double.NaN);
          last = batch.seconds()[sample];
        }
      }
      double usualGap = Robust.quantile(Robust.sorted(gaps.build().toArray()), 0.9);
      double[] figures = {
        values.getMean(),
        values.getVariance(),
        values.getMin(),
        values.getMax(),
        usualGap,
        (double) values.getN()
      };
      System.arraycopy(figures, 0, row, OWN + variable * FIGURES.size(), figures.length);
    }
    return new BatchFacts(row);
  }

  /** Samples that have a value. */
  long samples() {
    return (long) row[0];
  }

  double seconds() {
    return row[1];
  }

  /** NaN if the variable has too few values. */
  double get(int variable, Figure figure) {
    return row[OWN + variable * FIGURES.size() + FIGURES.indexOf(figure)];
  }
}
