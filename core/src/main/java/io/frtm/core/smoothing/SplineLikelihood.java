package io.frtm.core.smoothing;

import io.frtm.core.data.BatchData;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well a spline's penalty suits one variable of one batch, from the filter's innovations. A
 * figure is NaN if the batch is too short for it.
 *
 * @param deviance minus twice the log likelihood per point, with the noise profiled out, for
 *     generalised maximum likelihood (Wahba 1985, Annals of Statistics 13, 1378-1402)
 * @param noise the median size of the innovations where the raw value changed
 */
public record SplineLikelihood(double deviance, double noise) implements Serializable {
  /** Points that only fix the spline's free level and slope. */
  private static final int DIFFUSE_POINTS = 2;

  private static final double LEAST_VARIANCE = 1e-12;

  /** The median size of normal noise over its geometric mean, which needs no sorting. */
  private static final double MEDIAN_OVER_GEOMETRIC = 1.273;

  /** A sum of logarithms, taken of many factors at a time. */
  private static final class LogSum {
    private double product = 1;
    private double sum;
    private int count;

    void add(double factor) {
      product *= factor;
      count++;
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }

    double mean() {
      return (sum + Math.log(product)) / count;
    }
  }

  /** One for each penalty. {@code raw} has the samples of {@code batch} as they were measured. */
  public static SplineLikelihood[] of(
      Signals signals, int variable, double[] penalties, BatchData batch, BatchData raw) {
    Signal signal = signals.variables().get(variable);
    int[] known =
        IntStream.range(0, batch.size())
            .filter(i -> Double.isFinite(batch.values()[i][variable]))
            .toArray();
    double[] clocks = new double[known.length];
    double[] values = new double[known.length];
    boolean[] changed = new boolean[known.length];
    for (int i = 0; i < known.length; i++) {
      clocks[i] = signals.clock(batch.seconds()[known[i]]);
      values[i] = signal.standardise(batch.values()[known[i]][variable]);
      changed[i] =
          i > 0 && raw.values()[known[i]][variable] != raw.values()[known[i - 1]][variable];
    }
    return Arrays.stream(penalties)
        .mapToObj(penalty -> of(penalty, signal.bridge(), clocks, values, changed))
        .toArray(SplineLikelihood[]::new);
  }

  private static SplineLikelihood of(
      double penalty, double bridge, double[] clocks, double[] values, boolean[] changed) {
    SplineFilter filter = new SplineFilter();
    LogSum variances = new LogSum();
    LogSum changes = new LogSum();
    double squares = 0;
    int seen = 0;
    for (int i = 0; i < clocks.length; i++) {
      if (!(clocks[i] - filter.time() <= bridge)) {
        filter.restart(clocks[i], values[i]);
        seen = 1;
        continue;
      }
      filter.predict(clocks[i], penalty);
      if (++seen > DIFFUSE_POINTS) {
        double innovation = values[i] - filter.value();
        double square = innovation * innovation / filter.innovationVariance();
        squares += square;
        variances.add(filter.innovationVariance());
        if (changed[i]) {
          changes.add(square + LEAST_VARIANCE);
        }
      }
      filter.observe(values[i]);
    }
    return new SplineLikelihood(
        Math.log(squares / variances.count + LEAST_VARIANCE) + variances.mean(),
        MEDIAN_OVER_GEOMETRIC * Math.exp(changes.mean() / 2));
  }
}
