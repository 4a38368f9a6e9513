package io.frtm.cli.report;

import java.util.Arrays;
import io.frtm.core.data.BatchTrace;

/** Thins traces further than the job did, for runs of many batches. */
final class Traces {
  private Traces() {}

  /** The trace with each run of neighbours replaced by its mean, gaps left out. */
  static BatchTrace atMost(int points, BatchTrace trace) {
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

  private static double[] means(double[] values, int points) {
    double[] means = new double[points];
    Arrays.setAll(
        means,
        i ->
            Arrays.stream(values, i * values.length / points, (i + 1) * values.length / points)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN));
    return means;
  }
}
