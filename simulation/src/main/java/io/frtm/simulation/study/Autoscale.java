package io.frtm.simulation.study;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Gives each entry of {@link StretchedRun stretched runs} mean 0 and variance 1. */
final class Autoscale {
  /** No entry's scale is below this share of its variable's mean scale. */
  private static final double LEAST_SCALE = 0.05;

  private final double[] means;
  private final double[] scales;

  Autoscale(List<double[]> runs) {
    int width = runs.get(0).length;
    means = new double[width];
    scales = new double[width];
    for (int entry = 0; entry < width; entry++) {
      int column = entry;
      double[] known =
          runs.stream().mapToDouble(run -> run[column]).filter(Double::isFinite).toArray();
      means[entry] = StatUtils.mean(known);
      scales[entry] = known.length == 0 ? 0 : Math.sqrt(StatUtils.variance(known));
    }
    for (int first = 0; first < width; first += StretchedRun.POINTS) {
      double least =
          Math.max(1e-9, LEAST_SCALE * StatUtils.mean(scales, first, StretchedRun.POINTS));
      for (int entry = first; entry < first + StretchedRun.POINTS; entry++) {
        scales[entry] = Math.max(scales[entry], least);
      }
    }
  }

  double[] scaled(double[] run) {
    return IntStream.range(0, run.length)
        .mapToDouble(entry -> (run[entry] - means[entry]) / scales[entry])
        .map(value -> Double.isNaN(value) ? 0 : value)
        .toArray();
  }
}
