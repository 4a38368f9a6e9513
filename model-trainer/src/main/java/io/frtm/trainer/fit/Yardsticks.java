package io.frtm.trainer.fit;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.alarm.Baseline;
import io.frtm.core.alarm.Bound;
import io.frtm.core.chart.Statistics;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Puts all that can raise an alarm on one scale. A channel is one figure per batch: the peak of a
 * chart, the highest peak of one kind of offset over all variables, or how the batch ended. Each is
 * measured from its median in units of its upper spread, so all get a like share of false alarms.
 */
final class Yardsticks {
  /** Peaks are compared as log(peak + this), which tames their long upper tail. */
  private static final double PEAK_SHIFT = 3;

  private static final double LEAST_USUAL_PEAK = 1;
  private static final double LEAST_PEAK_SPREAD = 0.05;
  private static final double LEAST_ENDING_SPREAD = 0.02;

  /**
   * How much more it takes for a backstop to raise an alarm. The unaligned T² and the shortfall
   * seldom see what the other channels miss, and odd but good batches excite them.
   */
  private static final double BACKSTOP = 1.5;

  /**
   * One batch.
   *
   * @param peaks of each statistic
   * @param shortfall the share of the template that it had left at its end
   */
  record Figures(double[] peaks, double logDuration, double shortfall) {}

  private final int statistics;

  /** For each statistic: above 1 for a variable that peaks higher than most in good batches. */
  private final double[] allowances;

  private final Map<Integer, Bound> channels = new HashMap<>();
  private final Bound longRun;
  private final Bound shortRun;
  private final Bound shortfall;

  Yardsticks(List<Figures> batches) {
    statistics = batches.get(0).peaks.length;
    double[] highs = new double[statistics];
    Arrays.setAll(
        highs, statistic -> Robust.quantile(sorted(batches, b -> b.peaks[statistic]), 0.9));
    allowances = new double[statistics];
    for (int channel : IntStream.range(0, statistics).map(this::channel).distinct().toArray()) {
      int[] members = IntStream.range(0, statistics).filter(s -> channel(s) == channel).toArray();
      double usual = Robust.median(Arrays.stream(members).mapToDouble(s -> highs[s]).toArray());
      for (int member : members) {
        allowances[member] = Math.max(1, highs[member] / Math.max(usual, LEAST_USUAL_PEAK));
      }
      double[] peaks =
          sorted(
              batches,
              b -> Arrays.stream(members).mapToDouble(s -> compressed(b, s)).max().orElseThrow());
      Bound bound = bound(peaks, Math.log(LEAST_USUAL_PEAK + PEAK_SHIFT), LEAST_PEAK_SPREAD);
      channels.put(channel, channel == Statistics.UNALIGNED_T2 ? bound.times(BACKSTOP) : bound);
    }
    longRun = ending(sorted(batches, Figures::logDuration));
    shortRun = ending(sorted(batches, batch -> -batch.logDuration));
    shortfall = ending(sorted(batches, Figures::shortfall)).times(BACKSTOP);
  }

  /** The batch's highest channel. */
  double score(Figures batch) {
    double score = Math.max(longRun.level(batch.logDuration), shortRun.level(-batch.logDuration));
    for (int statistic = 0; statistic < Statistics.alarming(statistics); statistic++) {
      score = Math.max(score, boundOf(statistic).level(compressed(batch, statistic)));
    }
    return Math.max(score, shortfall.level(batch.shortfall));
  }

  /** The rule under which a batch alarms if its score reaches {@code threshold}. */
  AlarmRule rule(List<Baseline> baselines, double threshold) {
    double[] thresholds = new double[statistics];
    for (int statistic = 0; statistic < statistics; statistic++) {
      Bound bound = boundOf(statistic).times(threshold);
      thresholds[statistic] =
          allowances[statistic] * (Math.exp(bound.usual() + bound.allowance()) - PEAK_SHIFT);
    }
    return new AlarmRule(
        baselines,
        thresholds,
        longRun.times(threshold),
        shortRun.times(threshold),
        shortfall.times(threshold));
  }

  private double compressed(Figures batch, int statistic) {
    return Math.log(batch.peaks[statistic] / allowances[statistic] + PEAK_SHIFT);
  }

  private Bound boundOf(int statistic) {
    return Objects.requireNonNull(channels.get(channel(statistic)));
  }

  /** A channel goes by its first statistic. */
  private int channel(int statistic) {
    return !Statistics.isOffset(statistic) || statistic >= Statistics.alarming(statistics)
        ? statistic
        : Statistics.offset(0, Statistics.windowOf(statistic));
  }

  private static Bound ending(double[] sorted) {
    return bound(sorted, Double.NEGATIVE_INFINITY, LEAST_ENDING_SPREAD);
  }

  /** The spread is a semi-deviation, so a channel with a heavy tail gets a wide berth. */
  private static Bound bound(double[] sorted, double leastUsual, double leastSpread) {
    double usual = Math.max(leastUsual, Robust.quantile(sorted, 0.5));
    double squares =
        Arrays.stream(sorted).map(figure -> Math.pow(Math.max(0, figure - usual), 2)).sum();

    return new Bound(usual, Math.max(leastSpread, Math.sqrt(2 * squares / sorted.length)));
  }

  private static double[] sorted(List<Figures> batches, ToDoubleFunction<Figures> figure) {
    return Robust.sorted(batches.stream().mapToDouble(figure).toArray());
  }
}
