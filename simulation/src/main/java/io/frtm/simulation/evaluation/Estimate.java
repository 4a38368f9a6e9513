package io.frtm.simulation.evaluation;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;

/**
 * A figure with its 95 % interval. What too few observations cannot give is NaN.
 *
 * @param count the observations behind it
 */
public record Estimate(double value, double standardError, double low, double high, int count) {
  private static final double CONFIDENCE = 0.95;
  private static final double TAIL = (1 - CONFIDENCE) / 2;
  private static final double NONE = Double.NaN;

  /** The mean of those shares that exist, with Student's interval cut to 0 and 1. */
  public static Estimate meanShare(DoubleStream shares) {
    DescriptiveStatistics sample = new DescriptiveStatistics(existing(shares));
    int count = (int) sample.getN();
    double mean = sample.getMean();
    if (count < 2) {
      return new Estimate(mean, NONE, NONE, NONE, count);
    }
    double error = sample.getStandardDeviation() / Math.sqrt(count);
    double reach =
        error * new TDistribution(null, count - 1).inverseCumulativeProbability(1 - TAIL);
    return new Estimate(mean, error, Math.max(0, mean - reach), Math.min(1, mean + reach), count);
  }

  /** A proportion, with Wilson's score interval. */
  static Estimate proportion(int hits, int count) {
    if (count == 0) {
      return new Estimate(NONE, NONE, NONE, NONE, 0);
    }
    double share = (double) hits / count;
    ConfidenceInterval interval = IntervalUtils.getWilsonScoreInterval(count, hits, CONFIDENCE);
    return new Estimate(
        share,
        Math.sqrt(share * (1 - share) / count),
        hits == 0 ? 0 : interval.getLowerBound(),
        hits == count ? 1 : interval.getUpperBound(),
        count);
  }

  /** The median of the values that exist, with the sign test's interval, which needs six. */
  static Estimate median(DoubleStream values) {
    double[] sorted = existing(values.sorted());
    int count = sorted.length;
    if (count == 0) {
      return new Estimate(NONE, NONE, NONE, NONE, 0);
    }
    double median = (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    int rank = new BinomialDistribution(null, count, 0.5).inverseCumulativeProbability(TAIL);
    return rank == 0
        ? new Estimate(median, NONE, NONE, NONE, count)
        : new Estimate(median, NONE, sorted[rank - 1], sorted[count - rank], count);
  }

  private static double[] existing(DoubleStream values) {
    return values.filter(value -> !Double.isNaN(value)).toArray();
  }
}
