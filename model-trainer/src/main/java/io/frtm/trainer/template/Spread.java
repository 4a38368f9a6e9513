package io.frtm.trainer.template;

import io.frtm.core.numeric.Robust;
import io.frtm.core.segment.Envelope;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.io.Serializable;
import java.util.List;

/**
 * How good batches vary about one curve, on the clock or aligned.
 *
 * @param variance their pointwise variance, averaged along the curve
 */
public record Spread(float[] lower, float[] median, float[] upper, double variance)
    implements Serializable {
  private static final double TAIL = 0.025;
  private static final int LEAST_BATCHES = 3;

  /** A hundredth of a variable's scale, squared: for one that is the same in all batches. */
  private static final double LEAST_VARIANCE = 1e-4;

  static Spread of(List<double[]> batches, int points) {
    float[] lower = new float[points];
    float[] median = new float[points];
    float[] upper = new float[points];
    double sum = 0;
    int known = 0;
    for (int point = 0; point < points; point++) {
      double[] sorted = Columns.sorted(batches, point);
      sorted = sorted.length < LEAST_BATCHES ? new double[0] : sorted;
      lower[point] = (float) Robust.quantile(sorted, TAIL);
      median[point] = (float) Robust.quantile(sorted, 0.5);
      upper[point] = (float) Robust.quantile(sorted, 1 - TAIL);
      if (sorted.length > 0) {
        sum += Math.pow(Robust.spread(sorted), 2);
        known++;
      }
    }
    return new Spread(lower, median, upper, sum / known);
  }

  /** Each variable's least pointwise variance: real ones sit constant for long stretches. */
  public static double[] floors(List<Spread> variables, Settings settings) {
    double share = settings.get(Setting.VARIANCE_FLOOR);
    return variables.stream()
        .mapToDouble(spread -> Robust.atLeast(share * spread.variance, LEAST_VARIANCE))
        .toArray();
  }

  public static Envelope envelope(List<Spread> variables) {
    return new Envelope(
        variables.stream().map(Spread::lower).toArray(float[][]::new),
        variables.stream().map(Spread::median).toArray(float[][]::new),
        variables.stream().map(Spread::upper).toArray(float[][]::new));
  }
}
