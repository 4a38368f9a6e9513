package io.frtm.console.view;

import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Contribution;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A variable's raw samples around a quick fault, which thinning and smoothing would hide. */
record CloseUp(String eventId, String variable, double[] elapsed, double[] values) {
  private static final int SAMPLES_BEFORE = 48;
  private static final int SAMPLES_AFTER = 24;

  /** Empty unless the alarm's first contribution is a quick fault in a variable of the trace. */
  static Optional<CloseUp> of(Batch.Episode episode, BatchTrace trace) {
    List<Contribution> parts = episode.alarm().contributions();
    int variable = parts.isEmpty() ? -1 : trace.variables().indexOf(parts.get(0).name());
    if (variable < 0 || !parts.get(0).pattern().isQuick()) {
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
