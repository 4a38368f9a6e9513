package io.frtm.trainer.fit;

import io.frtm.core.chart.ControlLimits;
import io.frtm.core.data.InputException;
import io.frtm.core.evidence.Check;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The control limits of T² and SPE: at each step of the clock, a quantile of a kernel density of
 * their logarithms.
 */
public final class LimitFit {
  private static final int VISITS = 400;
  private static final int CORRECTIONS = 2;

  /** New batches cross a fitted quantile a little more often than those it was fitted to. */
  private static final double OPTIMISM = 0.92;

  /** Lifts a limit clear of a statistic that is the same in all batches. */
  private static final double MARGIN = 1e-4;

  private final List<double[]> clocks;
  private final List<double[]> logT2;
  private final List<double[]> logSpe;
  private final double domainEnd;
  private final List<KernelDensity> t2;
  private final List<KernelDensity> spe;

  /** One calibration batch's reviews. SPE is NaN for a method that has none. */
  public record Statistics(double[] clocks, double[] logT2, double[] logSpe)
      implements Serializable {
    public static Statistics of(List<Check.Charted> reviews) {
      return new Statistics(
          reviews.stream().mapToDouble(Check.Charted::clock).toArray(),
          reviews.stream().mapToDouble(review -> Math.log(review.t2())).toArray(),
          reviews.stream().mapToDouble(review -> Math.log(review.spe())).toArray());
    }
  }

  /** Throws {@link InputException} if the batches could not be charted. */
  public LimitFit(List<Statistics> batches, double domainEnd) {
    clocks = batches.stream().map(Statistics::clocks).toList();
    logT2 = batches.stream().map(Statistics::logT2).toList();
    logSpe = batches.stream().map(Statistics::logSpe).toList();
    this.domainEnd = domainEnd;
    if (2 * clocks.stream().filter(reviews -> reviews.length > 0).count() <= clocks.size()) {
      throw new InputException(
          "the model cannot chart its own batches: most have too few values that are close enough together; check the sampling, --max-gap and the setting template-points");
    }
    t2 = densities(logT2);
    spe = densities(logSpe);
  }

  /**
   * Starts from Šidák's correction, which takes the charts to be independent. They often cross
   * together, so each chart's rate is then raised, to α at most, until the two reach α between
   * them.
   */
  public ControlLimits limits(double alpha) {
    double sidak = spe.isEmpty() ? alpha : 1 - Math.sqrt(1 - alpha);
    double each = sidak;

    double wanted = OPTIMISM * alpha;
    for (int round = 0; round < CORRECTIONS; round++) {
      each = Math.min(alpha, Robust.atLeast(each * wanted / shareOutside(at(each)), sidak));
    }
    return at(each);
  }

  private ControlLimits at(double rate) {
    return new ControlLimits(quantiles(t2, 1 - rate), quantiles(spe, 1 - rate), domainEnd);
  }

  private double shareOutside(ControlLimits limits) {
    long outside = 0;
    long all = 0;
    for (int batch = 0; batch < clocks.size(); batch++) {
      double[] clock = clocks.get(batch);
      for (int i = 0; i < clock.length; i++, all++) {
        boolean out =
            Math.exp(logT2.get(batch)[i]) > limits.t2At(clock[i])
                || Math.exp(logSpe.get(batch)[i]) > limits.speAt(clock[i]);
        outside += out ? 1 : 0;
      }
    }
    return (double) outside / all;
  }

  private List<KernelDensity> densities(List<double[]> logs) {
    StepPool pool = new StepPool(clocks, logs, lastStep());
    return IntStream.range(0, pool.isEmpty() ? 0 : pool.steps())
        .mapToObj(step -> new KernelDensity(pool.around(step, VISITS)))
        .toList();
  }

  private static float[] quantiles(List<KernelDensity> densities, double probability) {
    return PackedArrays.floats(
        densities.stream()
            .mapToDouble(step -> Math.exp(step.quantile(probability) + MARGIN))
            .toArray());
  }

  /** The last limit holds from where hardly any batch is left. */
  private int lastStep() {
    double[] ends =
        Robust.sorted(
            clocks.stream()
                .mapToDouble(reviews -> reviews.length == 0 ? 0 : reviews[reviews.length - 1])
                .toArray());
    return (int) Math.ceil(ends[Math.max(0, ends.length - 3)]);
  }
}
