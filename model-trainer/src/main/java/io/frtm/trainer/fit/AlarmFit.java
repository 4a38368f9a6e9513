package io.frtm.trainer.fit;

import io.frtm.core.alarm.AlarmRule;
import java.util.Arrays;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.core.alarm.Bound;
import java.util.stream.IntStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import io.frtm.core.numeric.Robust;
import io.frtm.core.chart.Statistics;
import java.util.stream.Stream;
import java.util.TreeMap;

/**
 * Sets every alarm threshold so that one share of good batches crosses any.
 *
 * <p>A channel is one figure per batch: the peak of a chart, the peak of a family of offsets, or how
 * the batch ended. Each is measured from its median in units of its upper spread, so that all get a
 * like share of the false alarms. A batch's score is its highest channel, and the threshold is the
 * conformal quantile of the scores (Vovk, Gammerman and Shafer 2005, section 2.2).
 */
public final class AlarmFit {
  private static final double LEAST_EVIDENCE_SPREAD = 0.3;
  private static final double LEAST_USUAL_EVIDENCE = 1;
  private static final double LEAST_ENDING_SPREAD = 0.02;
  private static final double LEAST_THRESHOLD = 0.1;

  private record Channel(double[] figures, double leastUsual, double leastSpread) {
    Bound bound(java.util.function.IntPredicate seen, double threshold) {
      double[] sorted =
          Robust.sorted(
              IntStream.range(0, figures.length).filter(seen).mapToDouble(i -> figures[i]).toArray());
      double usual = Math.max(leastUsual, Robust.quantile(sorted, 0.5));
      return new Bound(usual, threshold * Math.max(leastSpread, Robust.upperSpread(sorted)));
    }
  }

  private final List<StatisticFit> statistics;
  private final int[] folds;
  private final Map<Integer, Channel> families = new TreeMap<>();
  private final List<Channel> endings;

  /**
   * Takes the calibration batches in one order.
   *
   * @param durations in steps
   * @param shortfalls the share of the template that each had left at its end
   */
  public AlarmFit(
      List<StatisticFit> statistics,
      List<BatchKey> batches,
      int[] folds,
      double[] durations,
      double[] shortfalls) {
    this.statistics = statistics;
    this.folds = folds;
    for (int statistic = 0; statistic < statistics.size(); statistic++) {
      Channel family =
          families.computeIfAbsent(
              family(statistic),
              unused ->
                  new Channel(new double[folds.length], LEAST_USUAL_EVIDENCE, LEAST_EVIDENCE_SPREAD));
      for (int batch = 0; batch < folds.length; batch++) {
        double peak = statistics.get(statistic).peaks().getOrDefault(batches.get(batch), 0.0);
        family.figures()[batch] = Math.max(family.figures()[batch], peak);
      }
    }
    endings =
        Stream.of(
                Arrays.stream(durations).map(Math::log).toArray(),
                Arrays.stream(durations).map(duration -> -Math.log(duration)).toArray(),
                shortfalls)
            .map(figures -> new Channel(figures, Double.NEGATIVE_INFINITY, LEAST_ENDING_SPREAD))
            .toList();
  }

  /** The lowest rate that so many batches can vouch for. */
  public static double lowestRate(int batches) {
    return 1.0 / (batches + 1);
  }

  /**
   * The rule for a false alarm rate.
   *
   * @param setAside batches that screening took out of the calibration set. They may have been good,
   *     so they count as false alarms, up to half of those allowed.
   */
  public AlarmRule rule(double rate, int setAside) {
    double[] scores = Robust.sorted(crossFittedScores());
    double allowed = rate * (scores.length + setAside + 1);
    double rank = Math.max(1, allowed - Math.min(setAside, allowed / 2));
    double probability = Math.max(0, 1 - (rank - 1) / (scores.length - 1));
    double threshold = Math.max(LEAST_THRESHOLD, Robust.quantile(scores, probability));
    if (Boolean.getBoolean("x.debug")) { System.err.println("tau " + threshold); families.forEach((k, c) -> System.err.println(k + " " + c.bound(b -> true, threshold) + " over " + Arrays.stream(c.figures()).filter(f -> c.bound(b -> true, threshold).level(f) >= 1).count())); endings.forEach(c -> System.err.println(c.bound(b -> true, threshold)+ " over " + Arrays.stream(c.figures()).filter(f -> c.bound(b -> true, threshold).level(f) >= 1).count())); }
    double[] thresholds = new double[statistics.size()];
    for (int statistic = 0; statistic < thresholds.length; statistic++) {
      Channel family = Objects.requireNonNull(families.get(family(statistic)));
      Bound bound = family.bound(batch -> true, threshold);
      thresholds[statistic] = bound.usual() + bound.allowance();
    }
    List<Bound> bounds = endings.stream().map(end -> end.bound(batch -> true, threshold)).toList();
    return new AlarmRule(
        statistics.stream().map(StatisticFit::baseline).toList(),
        thresholds,
        bounds.get(0),
        bounds.get(1),
        bounds.get(2));
  }

  private double[] crossFittedScores() {
    double[] scores = new double[folds.length];
    List<Channel> channels = Stream.concat(families.values().stream(), endings.stream()).toList();
    for (int fold : Arrays.stream(folds).distinct().toArray()) {
      for (Channel channel : channels) {
        Bound bound = channel.bound(batch -> folds[batch] != fold, 1);
        for (int batch = 0; batch < folds.length; batch++) {
          if (folds[batch] == fold) {
            scores[batch] = Math.max(scores[batch], bound.level(channel.figures()[batch]));
          }
        }
      }
    }
    return scores;
  }

  /** The first statistic of a family: variables share one for each window, and pace has its own. */
  private int family(int statistic) {
    if (!Statistics.isOffset(statistic)) {
      return statistic;
    }
    int pace = Statistics.sourceOf(statistics.size() - 1);
    return Statistics.sourceOf(statistic) == pace
        ? Statistics.offset(pace, 0)
        : Statistics.offset(0, Statistics.windowOf(statistic));
  }
}
