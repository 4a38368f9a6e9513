package io.frtm.console.view;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.model.Model;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A batch's variables for drawing: as measured, and as the model smooths them. The envelopes are of
 * smoothed batches, so a good batch's measurements alone would often seem to leave them.
 *
 * @param smoothTimes in the unit of the measured times
 * @param smooth by variable; empty where there is no model, or no room
 */
record Trace(BatchTrace measured, double[] smoothTimes, Map<String, double[]> smooth) {
  /**
   * Thins a trace to at most {@code points}.
   *
   * @param samples the number of samples that the job thinned it from
   */
  static Trace of(BatchTrace trace, long samples, @Nullable Model model, int points) {
    BatchTrace measured = thinned(trace, points);
    if (model == null
        || !model.variables().equals(trace.variables())
        || trace.elapsed().length < 2) {
      return new Trace(measured, new double[0], Map.of());
    }
    return ModelView.smooth(model, trace, samples, points, measured);
  }

  private static BatchTrace thinned(BatchTrace trace, int points) {
    if (trace.elapsed().length <= points) {
      return trace;
    }
    return new BatchTrace(
        trace.batchId(),
        trace.model(),
        trace.unitSeconds(),
        trace.variables(),
        means(trace.elapsed(), points),
        Arrays.stream(trace.values()).map(values -> means(values, points)).toArray(double[][]::new),
        means(trace.positions(), points));
  }

  /** Each run of neighbours replaced by its mean, gaps left out. */
  private static double[] means(double[] values, int points) {
    double[] means = new double[points];
    for (int point = 0; point < points; point++) {
      int count = 0;
      for (int i = point * values.length / points; i < (point + 1) * values.length / points; i++) {
        if (Double.isFinite(values[i])) {
          means[point] += (values[i] - means[point]) / ++count;
        }
      }
      means[point] = count == 0 ? Double.NaN : means[point];
    }
    return means;
  }
}
