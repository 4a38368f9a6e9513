package io.frtm.trainer.pass;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.chart.Charts;
import io.frtm.core.chart.Evaluator;
import io.frtm.core.chart.Statistics;
import io.frtm.core.chart.Track;
import io.frtm.core.chart.Tracker;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.fit.ForecastFit;
import io.frtm.trainer.fit.LimitFit;
import io.frtm.trainer.fit.StatisticFit;
import io.frtm.trainer.fit.StatisticSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Monitors each calibration batch with charts that did not see it. Each statistic is a group, and
 * two more hold the batches' progress and their T² beside their SPE.
 *
 * @param fits the charts of each of the roster's fits
 */
public record CalibrationPass(Roster roster, List<Charts> fits, double domainEnd)
    implements Pass<Finding> {
  private static final int PROGRESS = -1;
  private static final int LIMITS = -2;

  /** An offset's least spread, against that of an entry of the vector. */
  private static final double LEAST_OFFSET_SPREAD = 0.05;

  private record Review(double clock, double position, double[] statistics) {
    double transformed(int statistic) {
      return Baseline.transform(statistic, statistics[statistic]);
    }
  }

  @Override
  public String name() {
    return "Setting the limits";
  }

  @Override
  public Mapper mapper() {
    List<Tracker> trackers = fits.stream().map(charts -> new Tracker(charts.tracking())).toList();
    List<Evaluator> evaluators = fits.stream().map(Evaluator::new).toList();
    return (batch, out) -> {
      if (roster.calibrates(batch.key())) {
        int fit = roster.fitFor(batch.key());
        monitor(batch.data(), trackers.get(fit), evaluators.get(fit), out);
      }
    };
  }

  @Override
  public Finding reduce(int group, List<Row> rows) {
    int[] folds = rows.stream().mapToInt(row -> roster.fold(row.batch())).toArray();
    return switch (group) {
      case PROGRESS -> progress(rows, folds);
      case LIMITS -> limits(rows);
      default -> new Finding.OfStatistic(statistic(group, rows, folds));
    };
  }

  private void monitor(BatchData batch, Tracker tracker, Evaluator evaluator, Emitter out) {
    List<Review> reviews = new ArrayList<>();
    Consumer<Track> review =
        track -> {
          Curves curves = track.curves();
          if (curves.now() <= domainEnd) {
            Warping warping = tracker.align(track);
            double[] statistics = evaluator.review(curves, warping).clone();
            reviews.add(new Review(curves.now(), warping.endPosition(), statistics));
          }
        };
    Track track = tracker.replay(batch, signals().horizon(domainEnd), review);
    int steps = signals().steps();
    for (int statistic = 0; statistic < Statistics.count(signals().count()); statistic++) {
      int which = statistic;
      out.emit(
          statistic,
          row(
              reviews,
              at -> Statistics.followsClock(which) ? at.clock : at.position * steps,
              at -> at.transformed(which)));
    }
    out.emit(
        LIMITS,
        row(reviews, at -> at.transformed(Statistics.T2), at -> at.transformed(Statistics.SPE)));
    double endPosition = track.samples() == 0 ? 0 : tracker.align(track).endPosition();
    out.emit(PROGRESS, progressRow(reviews, signals().clock(batch.duration()), endPosition));
  }

  /** Three series end to end, the clock first. Single precision halves what is sent. */
  private static double[] row(
      List<Review> reviews, ToDoubleFunction<Review> second, ToDoubleFunction<Review> third) {
    double[] row = new double[3 * reviews.size()];
    for (int i = 0; i < reviews.size(); i++) {
      row[i] = (float) reviews.get(i).clock;
      row[reviews.size() + i] = (float) second.applyAsDouble(reviews.get(i));
      row[2 * reviews.size() + i] = (float) third.applyAsDouble(reviews.get(i));
    }
    return row;
  }

  /** The duration, the position at the end, and then the position at each step. */
  private double[] progressRow(List<Review> reviews, double duration, double endPosition) {
    double[] row = new double[2 + (int) Math.min(duration, domainEnd) + 1];
    row[0] = duration;
    row[1] = endPosition;
    double clock = 0;
    double position = 0;
    for (int step = 0, next = 0; step < row.length - 2; step++) {
      for (; next < reviews.size() && reviews.get(next).clock <= step; next++) {
        clock = reviews.get(next).clock;
        position = reviews.get(next).position;
      }
      row[2 + step] = Math.min(1, position + (step - clock) / signals().steps());
    }
    return row;
  }

  private Finding progress(List<Row> rows, int[] folds) {
    Map<BatchKey, Double> shortfalls = new TreeMap<>();
    rows.forEach(row -> shortfalls.put(row.batch(), 1 - row.values()[1]));
    ForecastFit forecast =
        new ForecastFit(
            rows.stream().mapToDouble(row -> row.values()[0]).toArray(),
            rows.stream()
                .map(row -> Arrays.copyOfRange(row.values(), 2, row.values().length))
                .toList(),
            folds,
            signals().steps());
    return new Finding.OfProgress(forecast.fit(), shortfalls);
  }

  private Finding limits(List<Row> rows) {
    if (rows.stream().allMatch(row -> row.values().length == 0)) {
      throw new InputException("the batches that set the limits have too few samples to chart");
    }
    LimitFit fit = new LimitFit(series(rows, 0), series(rows, 1), series(rows, 2), domainEnd);
    return new Finding.OfLimits(fit.limits(settings().get(Setting.ALPHA)));
  }

  private StatisticFit statistic(int statistic, List<Row> rows, int[] folds) {
    StatisticSeries series =
        new StatisticSeries(statistic, series(rows, 0), series(rows, 1), series(rows, 2));
    int lastStep =
        Statistics.followsClock(statistic) ? (int) Math.ceil(domainEnd) : signals().steps();
    List<Mfpca> models = fits.get(0).primary();
    double leastSpread = LEAST_OFFSET_SPREAD / Math.sqrt(models.get(models.size() - 1).size());
    Map<BatchKey, Double> peaks = new TreeMap<>();
    for (int fold = 0; fold < roster.folds(); fold++) {
      int leftOut = fold;
      Baseline unseen = series.baseline(batch -> folds[batch] != leftOut, lastStep, leastSpread);
      for (int batch = 0; batch < folds.length; batch++) {
        if (folds[batch] == fold) {
          peaks.put(rows.get(batch).batch(), series.peak(batch, unseen, settings()));
        }
      }
    }
    return new StatisticFit(series.baseline(batch -> true, lastStep, leastSpread), peaks);
  }

  private static List<double[]> series(List<Row> rows, int which) {
    return rows.stream()
        .map(Row::values)
        .map(row -> Arrays.copyOfRange(row, which * row.length / 3, (which + 1) * row.length / 3))
        .toList();
  }

  private Signals signals() {
    return fits.get(0).tracking().signals();
  }

  private Settings settings() {
    return fits.get(0).tracking().settings();
  }
}
