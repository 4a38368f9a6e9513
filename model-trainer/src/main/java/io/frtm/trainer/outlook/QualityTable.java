package io.frtm.trainer.outlook;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.forecast.Specification;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Laboratory results to learn.
 *
 * @param byBatch one for each name, with NaN for a missing one
 */
public record QualityTable(
    List<String> names, Map<String, double[]> byBatch, Map<String, Specification> specifications)
    implements Serializable {
  public static final QualityTable NONE = new QualityTable(List.of(), Map.of(), Map.of());

  /** A 90 % interval needs nine errors. */
  static final int LEAST_RESULTS = 10;

  /**
   * Says which results and batches do not meet. Throws {@link InputException} if there are results,
   * and no quality has enough of them.
   */
  List<String> check(Set<String> batchIds) {
    if (names.isEmpty()) {
      return List.of();
    }
    List<String> unmatched =
        byBatch.keySet().stream().filter(id -> !batchIds.contains(id)).toList();
    List<String> untested =
        batchIds.stream().filter(id -> !byBatch.containsKey(id)).sorted().toList();
    if (IntStream.range(0, names.size())
        .allMatch(
            quality ->
                batchIds.stream().filter(id -> !Double.isNaN(result(id, quality))).count()
                    < LEAST_RESULTS)) {
      throw new InputException(
          "--quality needs results for at least %d training batches; it has the ids %s, and the samples have %s"
              .formatted(
                  LEAST_RESULTS,
                  Texts.list(byBatch.keySet()),
                  Texts.list(new TreeSet<>(batchIds))));
    }
    List<String> notes = new ArrayList<>();
    if (!unmatched.isEmpty()) {
      notes.add(
          "the quality file has "
              + Texts.count(unmatched.size(), "id")
              + " that no training batch has: "
              + Texts.list(unmatched));
    }
    if (!untested.isEmpty()) {
      notes.add(
          "the quality file lacks "
              + untested.size()
              + " of the training batches: "
              + Texts.list(untested));
    }
    return notes;
  }

  public double result(String batchId, int quality) {
    double[] results = byBatch.get(batchId);
    return results == null ? Double.NaN : results[quality];
  }
}
