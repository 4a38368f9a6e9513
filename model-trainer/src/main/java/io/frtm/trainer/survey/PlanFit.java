package io.frtm.trainer.survey;

import io.frtm.core.numeric.Robust;
import io.frtm.core.stage.Stage;
import io.frtm.core.stage.StageKey;
import io.frtm.core.stage.StagePlan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Learns the stages of the training batches, and which may follow which. */
final class PlanFit {
  private static final int MOST_STAGES = 64;

  /** From this many batches on, what a single one did is not taken to be normal. */
  private static final int MANY_BATCHES = 20;

  /** Nor what a smaller share did, which hidden faults could account for. */
  private static final double LEAST_SHARE = 0.015;

  private static final StageKey EDGE = new StageKey("", 0);

  private record Change(StageKey from, StageKey to) {}

  private final List<BatchFacts> batches;
  private final Map<Change, Integer> changes = new HashMap<>();
  private final Map<StageKey, List<PieceFacts>> visits = new TreeMap<>();
  private final Map<StageKey, List<Double>> secondsAfter = new HashMap<>();
  private final int least;

  private PlanFit(List<BatchFacts> batches) {
    this.batches = batches;
    least =
        batches.size() < MANY_BATCHES
            ? 1
            : Math.max(2, (int) Math.ceil(LEAST_SHARE * batches.size()));
    for (BatchFacts batch : batches) {
      Set<Change> seen = new HashSet<>();
      StageKey before = EDGE;
      for (PieceFacts piece : batch.stages()) {
        StageKey stage = Objects.requireNonNull(piece.stage());
        seen.add(new Change(before, stage));
        visits.computeIfAbsent(stage, key -> new ArrayList<>()).add(piece);
        secondsAfter
            .computeIfAbsent(stage, key -> new ArrayList<>())
            .add(batch.whole().end() - piece.end());
        before = stage;
      }
      seen.add(new Change(before, EDGE));
      seen.forEach(change -> changes.merge(change, 1, Integer::sum));
    }
    visits.values().removeIf(pieces -> pieces.size() < least);
  }

  /** The plan; none, with a note if that needs saying, unless the batches have usable stages. */
  static StagePlan of(List<BatchFacts> training, List<String> notes) {
    List<BatchFacts> staged = training.stream().filter(batch -> !batch.stages().isEmpty()).toList();
    PlanFit fit = new PlanFit(staged);
    if (fit.visits.size() < 2) {
      return StagePlan.NONE;
    }
    if (fit.visits.size() > MOST_STAGES) {
      notes.add(
          "the stages are not used: there are "
              + fit.visits.size()
              + ", and the limit is "
              + MOST_STAGES);
      return StagePlan.NONE;
    }
    return fit.plan();
  }

  private StagePlan plan() {
    List<StageKey> order =
        visits.keySet().stream()
            .sorted(Comparator.comparingDouble(stage -> median(stage, PieceFacts::start)))
            .toList();
    double[] starts = order.stream().mapToDouble(this::expectedBefore).toArray();
    List<Stage> stages = new ArrayList<>();
    for (int index = 0; index < order.size(); index++) {
      StageKey key = order.get(index);
      double typical = median(key, PieceFacts::span);
      double after = expected(key, true);
      double total = Math.max(Double.MIN_NORMAL, starts[index] + typical + after);
      stages.add(
          new Stage(
              key,
              spelling(key),
              IntStream.range(0, order.size())
                  .filter(next -> usual(key, order.get(next)))
                  .boxed()
                  .toList(),
              usual(EDGE, key),
              usual(key, EDGE),
              starts[index] / total,
              (starts[index] + typical) / total,
              typical,
              Robust.trimmedMean(
                  Objects.requireNonNull(secondsAfter.get(key)).stream()
                      .mapToDouble(Double::doubleValue)
                      .toArray())));
    }
    return new StagePlan(stages);
  }

  private double expectedBefore(StageKey stage) {
    return expected(stage, false);
  }

  /**
   * The median, over the batches that have a stage, of the typical time of those before or after.
   */
  private double expected(StageKey stage, boolean after) {
    Map<StageKey, Double> typical = new HashMap<>();
    visits.keySet().forEach(key -> typical.put(key, median(key, PieceFacts::span)));
    DoubleStream.Builder sums = DoubleStream.builder();
    for (BatchFacts batch : batches) {
      List<StageKey> keys =
          batch.stages().stream().map(piece -> Objects.requireNonNull(piece.stage())).toList();
      int at = keys.indexOf(stage);
      if (at >= 0) {
        sums.add(
            (after ? keys.subList(at + 1, keys.size()) : keys.subList(0, at))
                .stream().mapToDouble(key -> typical.getOrDefault(key, 0.0)).sum());
      }
    }
    return Robust.median(sums.build().toArray());
  }

  private boolean usual(StageKey from, StageKey to) {
    return changes.getOrDefault(new Change(from, to), 0) >= least;
  }

  private double median(StageKey stage, ToDoubleFunction<PieceFacts> figure) {
    return Robust.median(
        Objects.requireNonNull(visits.get(stage)).stream().mapToDouble(figure).toArray());
  }

  /** The commonest. */
  private String spelling(StageKey stage) {
    Map<String, Long> counts =
        Objects.requireNonNull(visits.get(stage)).stream()
            .collect(Collectors.groupingBy(PieceFacts::name, TreeMap::new, Collectors.counting()));
    return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
