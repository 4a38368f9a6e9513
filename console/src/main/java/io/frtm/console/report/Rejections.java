package io.frtm.console.report;

import io.frtm.core.data.Rejection;
import java.util.Collection;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The rows that got no score, counted by reason and by batch. */
final class Rejections {
  /** One reason, with the first row rejected for it. */
  record RejectionGroup(Rejection first, long count) {}

  private final SortedMap<String, RejectionGroup> byReason = new TreeMap<>();
  private final SortedMap<String, Long> byBatch = new TreeMap<>();

  void add(Rejection rejection) {
    byReason.merge(
        rejection.reason(),
        new RejectionGroup(rejection, 1),
        (known, one) -> new RejectionGroup(known.first, known.count + 1));
    if (rejection.batchId() != null) {
      byBatch.merge(rejection.batchId(), 1L, Long::sum);
    }
  }

  Collection<RejectionGroup> groups() {
    return byReason.values();
  }

  Set<String> batchIds() {
    return byBatch.keySet();
  }

  long countOf(String batchId) {
    return byBatch.getOrDefault(batchId, 0L);
  }
}
