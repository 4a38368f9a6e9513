package io.frtm.core.alarm;

import io.frtm.core.chart.Statistics;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.settings.Settings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The running evidence against one batch: a moving average of each statistic's z-score. */
public final class Evidence {
  private final float[] averages;
  private double clock = Double.NaN;
  private double level;

  public Evidence(int variables) {
    this(new float[Statistics.count(variables)]);
  }

  private Evidence(float[] averages) {
    this.averages = averages;
  }

  /** Takes the statistics of a review, at a clock and a template position, both in steps. */
  public void review(
      AlarmRule rule, Settings settings, double[] statistics, double newClock, double position) {
    double steps = Double.isNaN(clock) ? 1 : newClock - clock;
    double chartGain = AlarmRule.gain(settings, false, steps);
    double offsetGain = AlarmRule.gain(settings, true, steps);
    clock = newClock;
    level = 0;
    for (int statistic = 0; statistic < averages.length; statistic++) {
      double step = Statistics.followsClock(statistic) ? clock : position;
      double transformed = Baseline.transform(statistic, statistics[statistic]);
      double score = rule.baselines().get(statistic).standardise(step, transformed);
      double gain = Statistics.isOffset(statistic) ? offsetGain : chartGain;
      averages[statistic] = AlarmRule.accumulate(averages[statistic], gain, score);
      if (statistic < Statistics.alarming(averages.length)) {
        level = Math.max(level, rule.level(statistic, averages[statistic]));
      }
    }
  }

  /** The strongest evidence at the last review; 1 or more is an alarm. */
  public double level() {
    return level;
  }

  double average(int statistic) {
    return averages[statistic];
  }

  public Evidence copy() {
    Evidence copy = new Evidence(averages.clone());
    copy.clock = clock;
    copy.level = level;
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeInt(averages.length);
    PackedArrays.write(out, averages, 0, averages.length);
    out.writeDouble(clock);
    out.writeDouble(level);
  }

  public static Evidence readFrom(DataInput in) throws IOException {
    Evidence evidence = new Evidence(new float[in.readInt()]);
    PackedArrays.read(in, evidence.averages, 0, evidence.averages.length);
    evidence.clock = in.readDouble();
    evidence.level = in.readDouble();
    return evidence;
  }
}
