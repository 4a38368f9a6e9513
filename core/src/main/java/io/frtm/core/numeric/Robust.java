package io.frtm.core.numeric;

import java.util.Arrays;

/** Order statistics. NaN entries are ignored, and no input is modified. */
public final class Robust {
  /** The standard normal distribution's 90 % quantile. */
  private static final double NORMAL_Q90 = 1.2815515655446004;

  private static final double TRIMMED_SHARE = 0.1;

  private Robust() {}

  public static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int count = sorted.length;
    while (count > 0 && Double.isNaN(sorted[count - 1])) {
      count--;
    }
    return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
  }

  /** Definition 7 of Hyndman and Fan (1996); NaN for no values. */
  public static double quantile(double[] sorted, double probability) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double rank = probability * (sorted.length - 1);
    int below = (int) rank;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
  }

  public static double median(double[] values) {
    return quantile(sorted(values), 0.5);
  }

  /** The mean without the lowest and highest tenth; NaN for no values. */
  public static double trimmedMean(double[] values) {
    double[] sorted = sorted(values);
    int cut = (int) (TRIMMED_SHARE * sorted.length);
    double sum = 0;
    for (int i = cut; i < sorted.length - cut; i++) {
      sum += sorted[i];
    }
    return sum / (sorted.length - 2 * cut);
  }

  /** A standard deviation read from the upper half alone, for skewed statistics. */
  public static double upperSpread(double[] sorted) {
    return (quantile(sorted, 0.9) - quantile(sorted, 0.5)) / NORMAL_Q90;
  }

  /** A standard deviation read from the central 80 %. */
  public static double spread(double[] sorted) {
    return (quantile(sorted, 0.9) - quantile(sorted, 0.1)) / (2 * NORMAL_Q90);
  }

  /** {@code value}, or {@code least} if that is larger or the value is NaN. */
  public static double atLeast(double value, double least) {
    return value > least ? value : least;
  }
}
