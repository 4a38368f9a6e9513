package io.frtm.core.smoothing;

import io.frtm.core.format.v1.FollowedV1.FilterV1;
import java.util.Arrays;

/**
 * A cubic smoothing spline of one variable that takes its points one at a time.
 *
 * <p>The spline is the Kalman smoother of an integrated Wiener process with intensity 1/λ under
 * noise of variance 1 (Wecker and Ansley 1983, JASA 78, 81-89). Each mark is a time at which the
 * smoothed value is kept up to date by fixed-point smoothing (Anderson and Moore 1979, Optimal
 * Filtering, section 7.2).
 */
final class SplineFilter {
  private static final double DIFFUSE_SLOPE_VARIANCE = 1e8;
  private static final double VAGUEST_PREDICTION = 1e4;

  /** A mark holds its value, its slope, and their covariances with the current value and slope. */
  private static final int MARK_SIZE = 6;

  private double time = Double.NaN;
  private double value;
  private double slope;
  private double valueVariance;
  private double covariance;
  private double slopeVariance;
  private double[] marks = new double[4 * MARK_SIZE];
  private int markCount;

  /**
   * Where the marks begin that are still kept up to date. Those before are {@link #chain chained}.
   */
  private int live;

  /** The time that the filter has reached; NaN before its first point. */
  double time() {
    return time;
  }

  double value() {
    return value;
  }

  double slope() {
    return slope;
  }

  /** Starts a new spline at this point. Older marks keep their values. */
  void restart(double newTime, double observed) {
    time = newTime;
    value = observed;
    slope = 0;
    valueVariance = 1;
    covariance = 0;
    slopeVariance = DIFFUSE_SLOPE_VARIANCE;
    for (int at = live; at < markCount * MARK_SIZE; at += MARK_SIZE) {
      Arrays.fill(marks, at + 2, at + MARK_SIZE, 0);
    }
  }

  void predict(double newTime, double penalty) {
    double gap = newTime - time;
    if (gap <= 0) {
      return;
    }
    double noise = gap / penalty;
    time = newTime;
    value += gap * slope;
    valueVariance += gap * (2 * covariance + gap * slopeVariance) + noise * gap * gap / 3;
    covariance += gap * slopeVariance + noise * gap / 2;
    slopeVariance += noise;
    for (int at = live; at < markCount * MARK_SIZE; at += MARK_SIZE) {
      marks[at + 2] += gap * marks[at + 3];
      marks[at + 4] += gap * marks[at + 5];
    }
  }

  /** The variance of the next point about {@link #value}. */
  double innovationVariance() {
    return valueVariance + 1;
  }

  /** A point's innovation in units of the noise's own size; NaN if the prediction is too vague. */
  double innovation(double observed) {
    double variance = innovationVariance();
    return variance > VAGUEST_PREDICTION ? Double.NaN : (observed - value) / Math.sqrt(variance);
  }

  void observe(double observed) {
    double precision = 1 / innovationVariance();
    double innovation = observed - value;
    double valueGain = valueVariance * precision;
    double slopeGain = covariance * precision;
    for (int at = live; at < markCount * MARK_SIZE; at += MARK_SIZE) {
      double ofValue = marks[at + 2];
      double ofSlope = marks[at + 4];
      marks[at] += ofValue * precision * innovation;
      marks[at + 1] += ofSlope * precision * innovation;
      marks[at + 2] = ofValue * precision;
      marks[at + 3] -= ofValue * slopeGain;
      marks[at + 4] = ofSlope * precision;
      marks[at + 5] -= ofSlope * slopeGain;
    }
    value += valueGain * innovation;
    slope += slopeGain * innovation;
    slopeVariance -= covariance * slopeGain;
    covariance = slopeGain;
    valueVariance = valueGain;
  }

  /** Adds a mark at the current time. */
  void mark() {
    int at = addFixedMark(value, slope);
    marks[at + 2] = valueVariance;
    marks[at + 3] = covariance;
    marks[at + 4] = covariance;
    marks[at + 5] = slopeVariance;
  }

  /**
   * Stops updating the marks before the newest, which is at the current time, and keeps their
   * regressions on it instead (Rauch, Tung and Striebel 1965, AIAA Journal 3, 1445-1450). So a
   * whole batch takes linear time. There may be only one that later points could change.
   */
  void chain() {
    double determinant = valueVariance * slopeVariance - covariance * covariance;
    for (; live < (markCount - 1) * MARK_SIZE; live += MARK_SIZE) {
      for (int part = 0; part < 2; part++) {
        int at = live + 2 + 2 * part;
        double onValue = (marks[at] * slopeVariance - marks[at + 1] * covariance) / determinant;
        double onSlope = (marks[at + 1] * valueVariance - marks[at] * covariance) / determinant;
        marks[live + part] -= onValue * value + onSlope * slope;
        marks[at] = onValue;
        marks[at + 1] = onSlope;
      }
    }
  }

  /** Gives the chained marks their values, once there are no more points. */
  void unchain() {
    for (int at = live - MARK_SIZE; at >= 0; at -= MARK_SIZE) {
      int next = at + MARK_SIZE;
      // A gap ends a spline, and says nothing of it.
      if (!Double.isNaN(marks[next])) {
        marks[at] += marks[at + 2] * marks[next] + marks[at + 3] * marks[next + 1];
        marks[at + 1] += marks[at + 4] * marks[next] + marks[at + 5] * marks[next + 1];
      }
    }
    live = 0;
  }

  /** Adds a mark that later points will not change. */
  int addFixedMark(double markValue, double markSlope) {
    int at = markCount++ * MARK_SIZE;
    if (at == marks.length) {
      marks = Arrays.copyOf(marks, 2 * marks.length);
    }
    marks[at] = markValue;
    marks[at + 1] = markSlope;
    Arrays.fill(marks, at + 2, at + MARK_SIZE, 0);
    return at;
  }

  int markCount() {
    return markCount;
  }

  double markValue(int mark) {
    return marks[mark * MARK_SIZE];
  }

  double markSlope(int mark) {
    return marks[mark * MARK_SIZE + 1];
  }

  void dropOldestMarks(int count) {
    int dropped = Math.min(count, markCount);
    if (dropped > 0) {
      markCount -= dropped;
      System.arraycopy(marks, dropped * MARK_SIZE, marks, 0, markCount * MARK_SIZE);
    }
  }

  FilterV1 stored() {
    return new FilterV1(
        time,
        value,
        slope,
        valueVariance,
        covariance,
        slopeVariance,
        Arrays.copyOf(marks, markCount * MARK_SIZE));
  }

  static SplineFilter of(FilterV1 stored) {
    SplineFilter filter = new SplineFilter();
    filter.time = stored.time();
    filter.value = stored.value();
    filter.slope = stored.slope();
    filter.valueVariance = stored.valueVariance();
    filter.covariance = stored.covariance();
    filter.slopeVariance = stored.slopeVariance();
    filter.markCount = stored.marks().length / MARK_SIZE;
    filter.marks = Arrays.copyOf(stored.marks(), (filter.markCount + 2) * MARK_SIZE);
    return filter;
  }
}
