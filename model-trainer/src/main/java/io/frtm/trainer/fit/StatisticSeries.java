package io.frtm.trainer.fit;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.alarm.Baseline;
import io.frtm.core.chart.Statistics;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * One statistic at every review of the calibration batches.
 *
 * @param clocks for each batch, the clock at each review
 * @param steps likewise the step that the statistic's baseline goes by
 * @param values likewise the statistic, transformed as for its baseline
 */
public record StatisticSeries(
    int statistic, List<double[]> clocks, List<double[]> steps, List<double[]> values) {

  private static final int VISITS_FOR_BASELINE = 300;

  private static final double LEAST_LOG_SPREAD = 0.1;

  /** An offset's spread is at least this share of its median over all steps. */
  private static final double LEAST_RELATIVE_SPREAD = 0.5;

  /** The baseline of the batches whose indexes pass {@code seen}. */
  public Baseline baseline(IntPredicate seen, int lastStep, double leastOffsetSpread) {
    int[] batches = IntStream.range(0, values.size()).filter(seen).toArray();
    StepPool pool =
        new StepPool(
            Arrays.stream(batches).mapToObj(steps::get).toList(),
            Arrays.stream(batches).mapToObj(values::get).toList(),
            lastStep);
    boolean offset = Statistics.isOffset(statistic);
    float[] centres = new float[pool.isEmpty() ? 0 : pool.steps()];
    double[] found = new double[centres.length];
    for (int step = 0; step < centres.length; step++) {
      double[] sorted = Robust.sorted(pool.around(step, VISITS_FOR_BASELINE));
      centres[step] = (float) Robust.quantile(sorted, 0.5);
      found[step] = offset ? Robust.spread(sorted) : Robust.upperSpread(sorted);
    }
    double least =
        offset
            ? Robust.atLeast(LEAST_RELATIVE_SPREAD * Robust.median(found), leastOffsetSpread)
            : LEAST_LOG_SPREAD;
    float[] spreads = new float[centres.length];
    for (int step = 0; step < spreads.length; step++) {
      spreads[step] = (float) Math.max(found[step], least);
    }
    return new Baseline(centres, spreads);
  }

  /** The strongest evidence that a live monitor would have gathered against one batch. */
  public double peak(int batch, Baseline baseline, Settings settings) {
    double[] clock = clocks.get(batch);
    float evidence = 0;
    double peak = 0;
    for (int i = 0; i < clock.length; i++) {
      double gain =
          AlarmRule.gain(
              settings, Statistics.isOffset(statistic), i == 0 ? 1 : clock[i] - clock[i - 1]);
      double score = baseline.standardise(steps.get(batch)[i], values.get(batch)[i]);
      evidence = AlarmRule.accumulate(evidence, gain, score);
      peak = Math.max(peak, AlarmRule.strength(statistic, evidence));
    }

    return peak;
  }
}
