package io.frtm.trainer.fit;

import io.frtm.core.numeric.Interpolation;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** A Gaussian kernel density estimate with the bandwidth of Sheather and Jones (1991). */
public final class KernelDensity {
  private static final int BINS = 1000;
  private static final int MOST_EVALUATIONS = 200;
  private static final int MOST_WIDENINGS = 40;

  /** Bandwidths beyond which a point has no weight worth computing. */
  private static final double KERNEL_REACH = 7;

  private static final int TAIL_POINTS_PER_UNIT = 128;

  /** The normal upper tail within the kernel's reach, since each value of it is slow to compute. */
  private static final float[] NORMAL_TAIL =
      PackedArrays.floats(
          IntStream.rangeClosed(0, (int) (2 * KERNEL_REACH * TAIL_POINTS_PER_UNIT))
              .mapToDouble(
                  point ->
                      0.5
                          * Erf.erfc(
                              ((double) point / TAIL_POINTS_PER_UNIT - KERNEL_REACH)
                                  / Math.sqrt(2)))
              .toArray());

  private final double[] sorted;
  private final double binWidth;

  /** The number of ordered pairs of values at each distance, in bins. */
  private final double[] pairs = new double[BINS];

  private final double bandwidth;

  public KernelDensity(double[] values) {
    sorted = Robust.sorted(values);
    double range = sorted[sorted.length - 1] - sorted[0];
    binWidth = range / (BINS - 1);
    bandwidth = range > 0 ? solveForBandwidth() : 0;
  }

  /** 0 if all values are the same. */
  public double bandwidth() {
    return bandwidth;
  }

  public double quantile(double probability) {
    if (bandwidth == 0) {
      return sorted[0];
    }
    double reach = KERNEL_REACH * bandwidth;
    int rank = (int) (probability * sorted.length);
    double below = sorted[Math.max(0, rank - 1)] - reach;
    double above = sorted[Math.min(sorted.length - 1, rank + 1)] + reach;
    return new BrentSolver(1e-5 * bandwidth)
        .solve(MOST_EVALUATIONS, x -> 1 - upperTail(x) - probability, below, above);
  }

  private double upperTail(double x) {
    double sum = 0;
    for (int i = sorted.length - 1; i >= 0 && x - sorted[i] < KERNEL_REACH * bandwidth; i--) {
      sum +=
          Interpolation.at(
              NORMAL_TAIL, ((x - sorted[i]) / bandwidth + KERNEL_REACH) * TAIL_POINTS_PER_UNIT);
    }
    return sum / sorted.length;
  }

  /** Equation 12, with the pilot bandwidths of section 5 in units of the standard deviation. */
  private double solveForBandwidth() {
    countPairs();
    int n = sorted.length;
    double deviation = new StandardDeviation().evaluate(sorted);
    double quartiles = (Robust.quantile(sorted, 0.75) - Robust.quantile(sorted, 0.25)) / 1.349;
    double scale = quartiles > 2 * binWidth ? Math.min(deviation, quartiles) : deviation;
    double second = roughness(4, 1.241 * scale * Math.pow(n, -1.0 / 7));
    double third = -roughness(6, 1.230 * scale * Math.pow(n, -1.0 / 9));
    double pilotFactor = 1.357 * Math.pow(second / third, 1.0 / 7);
    UnivariateFunction excess =
        h -> {
          double curvature = roughness(4, pilotFactor * Math.pow(h, 5.0 / 7));
          return Math.pow(2 * Math.sqrt(Math.PI) * n * curvature, -0.2) - h;
        };
    double normalReference = 1.06 * scale * Math.pow(n, -0.2);
    double low = normalReference / 10;
    double high = normalReference;
    for (int tries = 0; !(excess.value(low) * excess.value(high) <= 0); tries++) {
      if (tries == MOST_WIDENINGS) {
        // Values that are mostly tied leave the equation without a root.
        return binWidth;
      }
      low /= 1.2;
      high *= 1.2;
    }
    return new BrentSolver(1e-4 * low).solve(MOST_EVALUATIONS, excess, low, high);
  }

  private void countPairs() {
    double[] counts = new double[BINS];
    for (double value : sorted) {
      counts[(int) Math.round((value - sorted[0]) / binWidth)]++;
    }
    int[] filled = IntStream.range(0, BINS).filter(bin -> counts[bin] > 0).toArray();
    for (int i = 0; i < filled.length; i++) {
      for (int j = i; j < filled.length; j++) {
        pairs[filled[j] - filled[i]] += (i == j ? 1 : 2) * counts[filled[i]] * counts[filled[j]];
      }
    }
  }

  /** The kernel estimate of ∫f f⁽⁴⁾ or ∫f f⁽⁶⁾, through Hermite polynomials. */
  private double roughness(int derivative, double pilot) {
    double sum = 0;
    for (int bin = 0; bin < BINS && bin * binWidth < KERNEL_REACH * pilot; bin++) {
      double u = Math.pow(bin * binWidth / pilot, 2);
      double hermite = derivative == 4 ? (u - 6) * u + 3 : ((u - 15) * u + 45) * u - 15;
      sum += pairs[bin] * hermite * Math.exp(-u / 2);
    }
    double n = sorted.length;
    return sum / (n * (n - 1) * Math.pow(pilot, derivative + 1) * Math.sqrt(2 * Math.PI));
  }
}
