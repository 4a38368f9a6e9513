package io.frtm.core.alarm;

import io.frtm.core.chart.Statistics;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.util.List;

/**
 * When a batch raises an alarm. All thresholds and bounds share one false alarm rate per batch.
 *
 * @param baselines one for each of the {@link Statistics}
 * @param thresholds for each statistic, the evidence at which it raises an alarm
 * @param longRun on the logarithm of the clock
 * @param shortRun on minus that logarithm, at the end
 * @param shortfall on the share of the template that is left at the end
 */
public record AlarmRule(
    List<Baseline> baselines, double[] thresholds, Bound longRun, Bound shortRun, Bound shortfall) {

  /** How much of a new z-score goes into the running evidence, after {@code steps} without one. */
  public static double gain(Settings settings, boolean offset, double steps) {
    return 1
        - Math.exp(-steps / settings.get(offset ? Setting.OFFSET_MEMORY : Setting.CHART_MEMORY));
  }

  /** The running evidence after a z-score. Without one it stands. */
  public static float accumulate(float evidence, double gain, double score) {
    return Double.isNaN(score) ? evidence : (float) (evidence + gain * (score - evidence));
  }

  /** An offset counts in either direction, a chart only upward. */
  public static double strength(int statistic, double evidence) {
    return Statistics.isOffset(statistic) ? Math.abs(evidence) : evidence;
  }

  double level(int statistic, double evidence) {
    return Math.max(0, strength(statistic, evidence) / thresholds[statistic]);
  }

  /** The clock at which a batch has run too long. */
  public double overrunClock() {
    return Math.exp(longRun.usual() + longRun.allowance());
  }
}
