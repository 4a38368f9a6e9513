package io.frtm.console.view;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A batch's samples run through its model again, for what no record carries: the expected course,
 * and the alignment as it looks with hindsight.
 */
final class Rerun {
  /** Of more samples than this, every so many are taken, which keeps a page quick. */
  private static final int MOST_SAMPLES = 2000;

  /** The time of the last sample taken, in the trace's unit. */
  final double reached;

  private final BatchTrace trace;
  private final BatchMonitor monitor;
  private final BatchState state;

  private Rerun(Model model, BatchTrace trace, BatchPeriods periods, double upTo) {
    this.trace = trace;
    monitor = new BatchMonitor(model);
    state = monitor.start();
    double[] elapsed = trace.elapsed();
    int last = (int) Arrays.stream(elapsed).filter(time -> time <= upTo).count() - 1;
    int stride = last / MOST_SAMPLES + 1;
    double time = 0;
    for (int i = 0; i < last + stride; i += stride) {
      int sample = Math.min(i, last);
      time = Robust.atLeast(elapsed[sample], time);
      monitor.advance(
          state,
          time * trace.unitSeconds(),
          Arrays.stream(trace.values()).mapToDouble(values -> values[sample]).toArray(),
          periods.situationAt(time, trace.unit()));
    }
    reached = time;
  }

  /** Empty if the model does not fit the trace, or would take too long. */
  static Optional<Rerun> of(
      @Nullable Model model, BatchTrace trace, BatchPeriods periods, double upTo) {
    if (model == null
        || model.method() == Method.FRTM_EXACT
        || !model.variables().equals(trace.variables())
        || trace.elapsed().length < 2
        || trace.elapsed()[0] > upTo) {
      return Optional.empty();
    }
    return Optional.of(new Rerun(model, trace, periods, upTo));
  }

  List<ExpectedCourse> course() {
    return monitor.course(state);
  }

  /** The trace with the positions that are matched to its times now. */
  BatchTrace realigned() {
    double[] seconds =
        Arrays.stream(trace.elapsed()).map(time -> time * trace.unitSeconds()).toArray();
    return new BatchTrace(
        trace.batchId(),
        trace.unit(),
        trace.model(),
        trace.unitSeconds(),
        trace.variables(),
        trace.elapsed(),
        trace.values(),
        monitor.positions(state, seconds));
  }
}
