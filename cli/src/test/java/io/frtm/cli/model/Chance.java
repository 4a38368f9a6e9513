package io.frtm.cli.model;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * How many good batches may alarm by chance alone. A threshold at rank k of n batches has a rate
 * that is Beta(k, n + 1 - k), so the count among new batches is beta-binomial.
 */
record Chance(long least, long most) {
  private static final double RATE = 0.05;
  private static final double EACH_TAIL = 0.005;

  static Chance ofFalseAlarms(int trained, int tested) {
    double rank = RATE * (trained + 1);
    double rest = trained + 1 - rank;
    double[] upTo = new double[tested + 1];
    for (int count = 0; count <= tested; count++) {
      upTo[count] =
          (count == 0 ? 0 : upTo[count - 1])
              + Math.exp(
                  CombinatoricsUtils.binomialCoefficientLog(tested, count)
                      + Beta.logBeta(count + rank, tested - count + rest)
                      - Beta.logBeta(rank, rest));
    }
    return new Chance(first(upTo, EACH_TAIL), first(upTo, 1 - EACH_TAIL));
  }

  private static long first(double[] upTo, double probability) {
    return IntStream.range(0, upTo.length)
        .filter(count -> upTo[count] >= probability)
        .findFirst()
        .orElseThrow();
  }
}
