package io.frtm.core.registration.exact;

import io.frtm.core.registration.Warping;
import java.util.Arrays;

/**
 * A warping on the template's grid.
 *
 * @param first the first point of the grid that is matched
 * @param times the batch's time at that point and each later one that is matched
 * @param cost the paper's objective; infinite for a stand-in that breaks the slope bounds
 */
record Route(Region region, int first, double[] times, double cost) {
  /** The straight line that stands in where the slope bounds allow no warping. */
  static Route straight(Region region) {
    double[] times = new double[region.intervals() + 1];
    Arrays.setAll(times, point -> region.duration() * point / region.intervals());
    return new Route(region, 0, times, Double.POSITIVE_INFINITY);
  }

  /** The time at a point, held level beyond the matched part. */
  double timeAt(int point) {
    return times[Math.max(0, Math.min(point - first, times.length - 1))];
  }

  double endPosition() {
    return region.position(first + times.length - 1);
  }

  /** The median slope over the last {@code intervals}. */
  double recentSlope(int intervals) {
    double[] slopes = new double[Math.min(intervals, times.length - 1)];
    int last = times.length - 1;
    Arrays.setAll(slopes, back -> (times[last - back] - times[last - back - 1]) / region.spacing());
    Arrays.sort(slopes);
    return (slopes[(slopes.length - 1) / 2] + slopes[slopes.length / 2]) / 2;
  }

  Route orCheaper(Route other) {
    return other.cost < cost ? other : this;
  }

  void writeTo(Warping out, int steps) {
    out.clear();
    for (int point = 0; point < times.length; point++) {
      out.add(times[point] * steps, Math.min(1, region.position(first + point)));
    }
  }
}
