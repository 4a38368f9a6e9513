package io.frtm.console.view;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.FaultPattern;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A variable's raw samples around a quick fault, which thinning and smoothing would hide. */
record CloseUp(String eventId, String variable, double[] elapsed, double[] values) {
  private static final int SAMPLES_BEFORE = 80;
  private static final int SAMPLES_AFTER = 40;
  private static final Set<FaultPattern> QUICK =
      EnumSet.of(
          FaultPattern.SPIKE, FaultPattern.OSCILLATING, FaultPattern.NOISY, FaultPattern.FROZEN);

  /** Empty unless the alarm's first contribution is a quick fault in a variable of the trace. */
  static Optional<CloseUp> of(Batch.Episode episode, BatchTrace trace) {
    List<Contribution> parts = episode.alarm().contributions();
    int variable = parts.isEmpty() ? -1 : trace.variables().indexOf(parts.get(0).name());
    if (variable < 0 || !QUICK.contains(parts.get(0).pattern())) {
      return Optional.empty();
    }
    int found = Arrays.binarySearch(trace.elapsed(), episode.raising().elapsed());
    int at = found >= 0 ? found : -found - 1;
    int from = Math.max(0, at - SAMPLES_BEFORE);
    int to = Math.min(trace.elapsed().length, at + SAMPLES_AFTER + 1);
    return Optional.of(
        new CloseUp(
            episode.raising().id(),
            parts.get(0).name(),
            Arrays.copyOfRange(trace.elapsed(), from, to),
            Arrays.copyOfRange(trace.values()[variable], from, to)));
  }
}
