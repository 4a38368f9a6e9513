package io.frtm.console.view;

import io.frtm.core.data.QualityForecast;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * A batch's scores, thinned for drawing. Each span of time keeps the sample with the highest alarm
 * level and those furthest above each limit, so that no excursion is averaged away.
 */
final class ChartPoints {
  /** The figures kept for one span of time; NaN where no sample in it has one. */
  static final class TimeBucket {
    double time;
    double level = Double.NaN;
    double progress = Double.NaN;
    double t2 = Double.NaN;
    double t2Limit = Double.NaN;
    double spe = Double.NaN;
    double speLimit = Double.NaN;

    List<QualityForecast> quality = List.of();

    private void add(ScorePoint sample) {
      quality = sample.quality().isEmpty() ? quality : sample.quality();
      if (exceeds(sample.level(), level)) {
        time = sample.elapsed();
        level = sample.level();
        progress = sample.progress();
      }
      if (exceeds(sample.t2() / sample.t2Limit(), t2 / t2Limit)) {
        t2 = sample.t2();
        t2Limit = sample.t2Limit();
      }
      if (exceeds(sample.spe() / sample.speLimit(), spe / speLimit)) {
        spe = sample.spe();
        speLimit = sample.speLimit();
      }
    }

    private static boolean exceeds(double candidate, double kept) {
      return Double.isNaN(kept) || candidate > kept;
    }
  }

  private final SortedMap<Double, TimeBucket> spans = new TreeMap<>();
  private final double first;
  private final int most;

  /** 0 while each time has a point of its own. */
  private final double width;

  ChartPoints(long samples, double first, double last, int most) {
    this.first = first;
    this.most = most;
    width = samples <= most ? 0 : (last - first) / (most - 1);
  }

  void add(ScorePoint score) {
    double time = score.elapsed();
    spans
        .computeIfAbsent(
            width == 0 ? time : Math.floor((time - first) / width), key -> new TimeBucket())
        .add(score);
  }

  int most() {
    return most;
  }

  boolean thinned() {
    return width > 0;
  }

  double[] column(ToDoubleFunction<TimeBucket> figure) {
    return spans.values().stream().mapToDouble(figure).toArray();
  }
}
