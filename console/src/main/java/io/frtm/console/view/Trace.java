package io.frtm.console.view;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.model.Model;
import io.frtm.core.numeric.Robust;
import io.frtm.core.segment.Segment;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.Arrays;
import java.util.HashMap;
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
  static Trace of(
      BatchTrace trace, long samples, boolean hasStages, @Nullable Model model, int points) {
    BatchTrace measured = thinned(trace, points);
    if (model == null
        || !model.variables().equals(trace.variables())
        || trace.elapsed().length < 2) {
      return new Trace(measured, new double[0], Map.of());
    }
    Segment whole = ModelView.wholeFor(model, hasStages);
    // A curve through the whole batch would round off the steps between stages, and means over
    // spans longer than the model's steps are smooth already.
    if (whole == null || points < whole.signals().steps()) {
      return new Trace(measured, new double[0], Map.of());
    }
    Signals signals = whole.signals();
    Curves curves = smoothed(trace, samples, signals, signals.horizon(whole.limits().domainEnd()));
    double[] times = new double[curves.columns() + 1];
    Arrays.setAll(
        times, column -> signals.seconds(Math.min(column, curves.now())) / trace.unitSeconds());
    Map<String, double[]> smooth = new HashMap<>();
    for (int i = 0; i < signals.count(); i++) {
      int variable = i;
      Signal signal = signals.variables().get(variable);
      double[] values = new double[times.length];
      Arrays.setAll(values, column -> signal.restore(curves.value(column, variable)));
      // A held variable is not smoothed, and a constant one has no scale to restore.
      if (!signal.held() && !signal.constant()) {
        smooth.put(signal.name(), values);
      }
    }
    return new Trace(measured, times, smooth);
  }

  private static Curves smoothed(
      BatchTrace trace, long samples, Signals signals, double lastClock) {
    int count = trace.elapsed().length;
    // A mean of n samples weighs n times as much against the penalty.
    double weight = Math.max(1, (double) samples / count);
    Signals weighted =
        new Signals(
            signals.variables().stream()
                .map(signal -> signal.smoothedWith(signal.penalty() / weight, 0))
                .toList(),
            signals.typicalSeconds(),
            signals.steps());
    double[] seconds = new double[count];
    double[][] rows = new double[count][];
    for (int i = 0; i < count; i++) {
      int sample = i;
      seconds[i] =
          Robust.atLeast(trace.elapsed()[i] * trace.unitSeconds(), i == 0 ? 0 : seconds[i - 1]);
      rows[i] = Arrays.stream(trace.values()).mapToDouble(values -> values[sample]).toArray();
    }
    return new Smoother(weighted, Smoother.NO_SETTLING)
        .smooth(new BatchData(trace.batchId(), trace.variables(), seconds, rows), lastClock);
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
