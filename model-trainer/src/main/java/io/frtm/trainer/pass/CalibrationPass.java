package io.frtm.trainer.pass;

import io.frtm.trainer.engine.Row;
import java.util.ArrayList;
import java.util.Arrays;
import io.frtm.core.alarm.Baseline;
import io.frtm.core.data.BatchData;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.core.chart.Charts;
import java.util.function.Consumer;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.chart.Evaluator;
import io.frtm.trainer.fit.ForecastFit;
import java.util.List;
import java.util.Map;
import io.frtm.core.settings.Method;
import io.frtm.trainer.engine.Pass;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.fit.StatisticFit;
import io.frtm.trainer.fit.StatisticSeries;
import io.frtm.core.chart.Statistics;
import io.frtm.core.chart.Track;
import io.frtm.core.chart.Tracker;
import java.util.TreeMap;
import io.frtm.core.registration.Warping;

/**
 * Monitors each calibration batch with charts that did not see it. Each statistic is a group, and
 * group -1 is the batches' progress.
 *
 * @param fits the charts of each of the roster's fits
 */
public record CalibrationPass(Roster roster, List<Charts> fits, double domainEnd)
    implements Pass<Calibration> {
  private static final int PROGRESS = -1;

  /** An offset's least spread, against that of an entry of the vector. */
  private static final double LEAST_OFFSET_SPREAD = 0.05;

  private record Review(double clock, double position, double[] statistics) {}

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

  private void monitor(BatchData batch, Tracker tracker, Evaluator evaluator, Emitter out) {
    Signals signals = fits.get(0).tracking().signals();
    double horizon = signals.horizon(domainEnd);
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
    Track track = tracker.replay(batch, horizon, review);
    for (int statistic = 0; statistic < Statistics.count(signals.count()); statistic++) {
      double[] row = new double[3 * reviews.size()];
      for (int i = 0; i < reviews.size(); i++) {
        Review at = reviews.get(i);
        double step = Statistics.followsClock(statistic) ? at.clock : at.position * signals.steps();
        // Single precision is enough, and halves what is sent.
        row[i] = (float) at.clock;
        row[reviews.size() + i] = (float) step;
        row[2 * reviews.size() + i] = (float) Baseline.transform(statistic, at.statistics[statistic]);
      }
      out.emit(statistic, row);
    }
    double duration = signals.clock(batch.duration());
    double[] progress = new double[2 + (int) Math.min(duration, domainEnd) + 1];
    progress[0] = duration;
    progress[1] = track.samples() == 0 ? 1 : 1 - tracker.align(track).endPosition();
    for (int step = 0, next = 0; step < progress.length - 2; step++) {
      while (next < reviews.size() && reviews.get(next).clock <= step) {
        next++;
      }
      Review last = next == 0 ? new Review(0, 0, progress) : reviews.get(next - 1);
      progress[2 + step] = Math.min(1, last.position + (step - last.clock) / signals.steps());
    }
    out.emit(PROGRESS, progress);
  }

  @Override
  public Calibration reduce(int group, List<Row> rows) {
    int[] folds = rows.stream().mapToInt(row -> roster.fold(row.batch())).toArray();
    if (group != PROGRESS) {
      return new Calibration(List.of(fit(group, rows, folds)), List.of(), Map.of());
    }
    Map<BatchKey, Double> shortfalls = new TreeMap<>();
    rows.forEach(row -> shortfalls.put(row.batch(), row.values()[1]));
    ForecastFit forecast =
        new ForecastFit(
            rows.stream().mapToDouble(row -> row.values()[0]).toArray(),
            rows.stream().map(row -> Arrays.copyOfRange(row.values(), 2, row.values().length)).toList(),
            folds,
            fits.get(0).tracking().signals().steps());
    return new Calibration(List.of(), List.of(forecast.fit()), shortfalls);
  }

  private StatisticFit fit(int statistic, List<Row> rows, int[] folds) {
    Charts charts = fits.get(0);
    Settings settings = charts.tracking().settings();
    StatisticSeries series =
        new StatisticSeries(statistic, third(rows, 0), third(rows, 1), third(rows, 2));
    int lastClock = (int) Math.ceil(domainEnd);
    int lastStep = Statistics.followsClock(statistic) ? lastClock : settings.count(Setting.STEPS);
    double leastSpread =
        LEAST_OFFSET_SPREAD / Math.sqrt(charts.primary().get(charts.primary().size() - 1).size());
    Map<BatchKey, Double> peaks = new TreeMap<>();
    for (int fold = 0; fold < roster.folds(); fold++) {
      int leftOut = fold;
      Baseline unseen = series.baseline(batch -> folds[batch] != leftOut, lastStep, leastSpread);
      for (int batch = 0; batch < folds.length; batch++) {
        if (folds[batch] == fold) {
          peaks.put(rows.get(batch).batch(), series.peak(batch, unseen, settings));
        }
      }
    }
    double alpha = settings.get(Setting.ALPHA);
    // Šidák's correction shares α between the two charts.
    double each = charts.tracking().method() == Method.PW ? alpha : 1 - Math.sqrt(1 - alpha);
    boolean charted = statistic == Statistics.T2 || statistic == Statistics.SPE;
    return new StatisticFit(
        series.baseline(batch -> true, lastStep, leastSpread),
        charted ? series.limits(each, lastClock) : new float[0],
        peaks);
  }

  private static List<double[]> third(List<Row> rows, int part) {
    return rows.stream()
        .map(Row::values)
        .map(row -> Arrays.copyOfRange(row, part * row.length / 3, (part + 1) * row.length / 3))
        .toList();
  }
}
