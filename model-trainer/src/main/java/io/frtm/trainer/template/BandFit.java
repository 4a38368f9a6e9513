package io.frtm.trainer.template;

import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The band, from quantiles of the inverse warpings. Few batches cannot show far tails, so it also
 * covers the normal prediction interval (Hahn and Meeker 1991, section 4.7).
 */
final class BandFit {
  /** The band is at least this wide on each side of the median. */
  private static final double LEAST_HALF_WIDTH = 0.02;

  private BandFit() {}

  static Band of(List<Warping> warpings, int lastStep, Settings settings) {
    double tail = settings.get(Setting.BAND) / 2;
    int count = warpings.size();
    double factor =
        new TDistribution(count - 1.0).inverseCumulativeProbability(1 - tail)
            * Math.sqrt(1 + 1.0 / count);
    float[] lower = new float[lastStep + 1];
    float[] upper = new float[lastStep + 1];
    for (int step = 0; step <= lastStep; step++) {
      int clock = step;
      double[] sorted =
          Robust.sorted(
              warpings.stream().mapToDouble(warping -> warping.positionAt(clock)).toArray());
      double median = Robust.quantile(sorted, 0.5);
      double half = Math.max(LEAST_HALF_WIDTH, factor * Robust.spread(sorted));
      lower[step] = (float) Math.max(0, Math.min(median - half, Robust.quantile(sorted, tail)));
      upper[step] = (float) Math.min(1, Math.max(median + half, Robust.quantile(sorted, 1 - tail)));
    }
    return new Band(lower, upper);
  }
}
