package io.frtm.core.smoothing;

import io.frtm.core.data.BatchData;

/**
 * The likelihood of a spline's penalty, for choosing it by generalised maximum likelihood (Wahba
 * 1985, Annals of Statistics 13, 1378-1402), from the filter's innovations.
 */
public final class SplineLikelihood {
  /** Points that only fix the spline's free level and slope. */
  private static final int DIFFUSE_POINTS = 2;

  private static final double LEAST_NOISE = 1e-12;

  private SplineLikelihood() {}

  /** Minus twice the log likelihood per point, with the noise profiled out; NaN if too short. */
  public static double deviance(Signals signals, int variable, double penalty, BatchData batch) {
    Signal signal = signals.variables().get(variable);
    SplineFilter filter = new SplineFilter();
    double squares = 0;
    double logVariances = 0;
    int seen = 0;
    int used = 0;
    for (int sample = 0; sample < batch.size(); sample++) {
      double observed = signal.standardise(batch.values()[sample][variable]);
      double clock = signals.clock(batch.seconds()[sample]);
      if (Double.isNaN(observed)) {
        continue;
      }
      if (!(clock - filter.time() <= signal.bridge())) {
        filter.restart(clock, observed);
        seen = 1;
        continue;
      }
      filter.predict(clock, penalty);
      if (++seen > DIFFUSE_POINTS) {
        double innovation = observed - filter.value();
        squares += innovation * innovation / filter.innovationVariance();
        logVariances += Math.log(filter.innovationVariance());
        used++;
      }
      filter.observe(observed);
    }
    return Math.log(squares / used + LEAST_NOISE) + logVariances / used;
  }
}
