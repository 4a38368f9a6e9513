package io.frtm.trainer.outlook;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Intervals from held-out errors: the jackknife of Barber and others, Annals of Statistics 49
 * (2021).
 */
final class Reach {
  static final double COVERAGE = 0.9;

  private Reach() {}

  /** What a new error stays within, nine times in ten. */
  static double of(double[] errors) {
    return quantile(DoubleStream.of(errors).map(Math::abs).toArray(), COVERAGE);
  }

  /**
   * At rank p (n + 1), below which a new value falls with probability p. NaN entries are ignored.
   */
  static double quantile(double[] values, double probability) {
    return new Percentile().evaluate(values, 100 * probability);
  }
}
