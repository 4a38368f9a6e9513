package io.frtm.trainer.fit;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.engine.BatchKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Sets every alarm threshold so that one share of good batches crosses any. Each batch gets one
 * score, from {@link Yardsticks} that did not see it, and the threshold is the conformal quantile
 * of the scores (Vovk, Gammerman and Shafer 2005, Algorithmic Learning in a Random World, 2.2).
 */
public final class AlarmFit {
  private static final double LEAST_THRESHOLD = 0.1;

  /** The most of the false alarm rate that is put by for batches that screening took out. */
  private static final double SUSPECTS_SHARE = 0.2;

  private final List<StatisticFit> statistics;
  private final int[] folds;
  private final List<Yardsticks.Figures> batches = new ArrayList<>();

  /**
   * Takes the calibration batches in one order.
   *
   * @param durations in steps
   * @param shortfalls the share of the template that each had left at its end
   */
  public AlarmFit(
      List<StatisticFit> statistics,
      List<BatchKey> keys,
      int[] folds,
      double[] durations,
      double[] shortfalls) {
    this.statistics = statistics;
    this.folds = folds;
    for (int batch = 0; batch < keys.size(); batch++) {
      BatchKey key = keys.get(batch);
      double[] peaks =
          statistics.stream().mapToDouble(fit -> fit.peaks().getOrDefault(key, 0.0)).toArray();
      batches.add(new Yardsticks.Figures(peaks, Math.log(durations[batch]), shortfalls[batch]));
    }
  }

  /** The lowest rate that so many batches can vouch for. */
  public static double lowestRate(int batches) {
    return 1.0 / (batches + 1);
  }

  /**
   * The rule for a false alarm rate.
   *
   * @param setAside batches that screening took out of the calibration set. They may have been
   *     good, so they count as false alarms, up to a point.
   */
  public AlarmRule rule(double rate, int setAside) {
    double[] scores = Robust.sorted(crossFittedScores());
    double allowed = rate * (scores.length + setAside + 1);
    double rank = Math.max(1, allowed - Math.min(setAside, SUSPECTS_SHARE * allowed));
    double probability = Math.max(0, 1 - (rank - 1) / (scores.length - 1));
    double threshold = Math.max(LEAST_THRESHOLD, Robust.quantile(scores, probability));
    return yardsticks(batch -> true)
        .rule(statistics.stream().map(StatisticFit::baseline).toList(), threshold);
  }

  private double[] crossFittedScores() {
    double[] scores = new double[folds.length];
    for (int fold : Arrays.stream(folds).distinct().toArray()) {
      Yardsticks unseen = yardsticks(batch -> folds[batch] != fold);
      for (int batch = 0; batch < folds.length; batch++) {
        if (folds[batch] == fold) {
          scores[batch] = unseen.score(batches.get(batch));
        }
      }
    }
    return scores;
  }

  private Yardsticks yardsticks(IntPredicate seen) {
    return new Yardsticks(
        IntStream.range(0, folds.length).filter(seen).mapToObj(batches::get).toList());
  }
}
