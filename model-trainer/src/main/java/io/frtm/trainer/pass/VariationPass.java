package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracking;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * Measures the band, and the envelope of each variable on the clock and aligned.
 *
 * @param fits one for each of the roster's fits, or one for them all
 * @param lastStep where the envelope on the clock and the band end
 */
public record VariationPass(Roster roster, List<Tracking> fits, int lastStep)
    implements Pass<Variation> {
  private static final int SAMPLE = 1000;

  /** The band is at least this wide on each side of the median. */
  private static final double LEAST_HALF_WIDTH = 0.02;

  @Override
  public String name() {
    return "Measuring how good batches vary";
  }

  @Override
  public Mapper mapper() {
    Signals signals = fits.get(0).signals();
    Finished finished = new Finished(signals);
    List<Aligner> aligners =
        fits.get(0).method().aligns()
            ? fits.stream().map(Tracking::newAligner).toList()
            : List.of();
    return (batch, out) -> {
      if (!roster.inSample(batch.key(), SAMPLE)) {
        return;
      }
      Curves curves = finished.curves(batch.data());
      emit(curves, IntStream.range(0, curves.columns()).asDoubleStream().toArray(), 0, out);
      if (!aligners.isEmpty()) {
        int fit = fits.size() == 1 ? 0 : roster.fitFor(batch.key());
        Warping warping = finished.align(aligners.get(fit), curves);
        double[] clocks = new double[signals.steps() + 1];
        warping.clocksAt(1.0 / signals.steps(), clocks.length, signals.steps(), clocks);
        emit(curves, clocks, signals.count(), out);
        double[] positions = new double[lastStep + 1];
        Arrays.setAll(positions, warping::positionAt);
        out.emit(2 * signals.count(), positions);
      }
    };
  }

  @Override
  public Variation reduce(int group, List<Row> rows) {
    Signals signals = fits.get(0).signals();
    List<double[]> all = roster.seenBy(0, rows);
    if (group < signals.count()) {
      return new Variation(List.of(Spread.of(all, lastStep + 1)), List.of(), List.of());
    }
    if (group < 2 * signals.count()) {
      return new Variation(List.of(), List.of(Spread.of(all, signals.steps() + 1)), List.of());
    }
    return new Variation(
        List.of(),
        List.of(),
        IntStream.range(0, fits.size()).mapToObj(fit -> band(roster.seenBy(fit, rows))).toList());
  }

  private static void emit(Curves curves, double[] clocks, int firstGroup, Emitter out) {
    double[][] rows = Finished.valuesAndSlopes(curves, clocks);
    for (int variable = 0; variable < rows.length; variable++) {
      out.emit(firstGroup + variable, Arrays.copyOf(rows[variable], clocks.length));
    }
  }

  /**
   * Quantiles of the inverse warpings. Few batches cannot show far tails, so the band also covers
   * the normal prediction interval (Hahn and Meeker 1991, section 4.7).
   */
  private Band band(List<double[]> positions) {
    double tail = fits.get(0).settings().get(Setting.BAND) / 2;
    int count = positions.size();
    double factor =
        new TDistribution(count - 1.0).inverseCumulativeProbability(1 - tail)
            * Math.sqrt(1 + 1.0 / count);
    float[] lower = new float[lastStep + 1];
    float[] upper = new float[lastStep + 1];
    for (int step = 0; step <= lastStep; step++) {
      double[] sorted = Columns.sorted(positions, step);
      double median = Robust.quantile(sorted, 0.5);
      double half = Math.max(LEAST_HALF_WIDTH, factor * Robust.spread(sorted));
      lower[step] = (float) Math.max(0, Math.min(median - half, Robust.quantile(sorted, tail)));
      upper[step] = (float) Math.min(1, Math.max(median + half, Robust.quantile(sorted, 1 - tail)));
    }
    return new Band(lower, upper);
  }
}
