package io.frtm.cli.report;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.Score;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A batch's scores, thinned for drawing. Each span of time keeps the sample with the highest alarm
 * level and those furthest above each limit, so that no excursion is averaged away.
 */
final class ChartPoints {
  /** The figures kept for each span. */
  enum Column {
    TIME,
    LEVEL,
    PROGRESS,
    T2,
    T2_LIMIT,
    SPE,
    SPE_LIMIT
  }

  private static final int COLUMNS = Column.values().length;

  private final SortedMap<Double, double[]> spans = new TreeMap<>();
  private final double first;
  private final int most;

  /** 0 while each time has a point of its own. */
  private final double width;

  ChartPoints(long samples, double first, double last, int most) {
    this.most = most;
    this.first = first;
    width = samples <= most ? 0 : (last - first) / (most - 1);
  }

  void add(Score score) {
    double time = score.elapsed();
    double[] span =
        spans.computeIfAbsent(
            width == 0 ? time : Math.floor((time - first) / width), key -> empty());
    Assessment assessment = score.assessment();
    if (exceeds(assessment.alarmLevel(), span[Column.LEVEL.ordinal()])) {
      span[Column.TIME.ordinal()] = time;
      span[Column.LEVEL.ordinal()] = assessment.alarmLevel();
      span[Column.PROGRESS.ordinal()] = assessment.progress();
    }
    keepWorse(span, Column.T2, Column.T2_LIMIT, assessment.t2(), assessment.t2Limit());
    keepWorse(span, Column.SPE, Column.SPE_LIMIT, assessment.spe(), assessment.speLimit());
  }

  int most() {
    return most;
  }

  boolean thinned() {
    return width > 0;
  }

  double[] column(Column column) {
    return spans.values().stream().mapToDouble(span -> span[column.ordinal()]).toArray();
  }

  private static void keepWorse(
      double[] span, Column values, Column limits, double value, double limit) {
    if (exceeds(value / limit, span[values.ordinal()] / span[limits.ordinal()])) {
      span[values.ordinal()] = value;
      span[limits.ordinal()] = limit;
    }
  }

  private static boolean exceeds(double candidate, double kept) {
    return Double.isNaN(kept) || candidate > kept;
  }

  private static double[] empty() {
    double[] span = new double[COLUMNS];
    Arrays.fill(span, Double.NaN);
    return span;
  }
}
