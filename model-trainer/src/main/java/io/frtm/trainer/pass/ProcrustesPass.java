package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracking;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Curves;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.IntStream;

/**
 * One round of the Procrustes fit (Ramsay and Silverman 2005, section 7.4): registers the batches
 * and averages them, on the clock of the average warping. A group is one variable of one fit.
 *
 * @param fits how many of the roster's fits to make a template for
 */
public record ProcrustesPass(Roster roster, Tracking tracking, int fits)
    implements Pass<TemplateCurve[]> {

  /** More batches would not change the average. */
  private static final int SAMPLE = 500;

  /** Knots per step at which the batches are averaged. */
  private static final int KNOTS_PER_STEP = 2;

  /** One template for each fit. */
  public List<Template> templates(SortedMap<Integer, TemplateCurve[]> byVariable) {
    return IntStream.range(0, fits)
        .mapToObj(fit -> byVariable.values().stream().map(curves -> curves[fit]).toList())
        .map(curves -> TemplateCurve.join(curves, tracking.signals()))
        .toList();
  }

  @Override
  public String name() {
    return "Fitting the template";
  }

  @Override
  public Mapper mapper() {
    Finished finished = new Finished(tracking.signals());
    Aligner aligner = tracking.newAligner();
    int steps = tracking.signals().steps();
    return (batch, out) -> {
      if (roster.inSample(batch.key(), SAMPLE)) {
        Curves curves = finished.curves(batch.data());
        Warping warping = finished.align(aligner, curves);
        // Knots beyond both ends let the template grow to cover what most batches have there.
        int margin = (int) (tracking.settings().get(Setting.OPEN_ENDS) * steps * KNOTS_PER_STEP);
        double[] clocks =
            IntStream.rangeClosed(-margin, steps * KNOTS_PER_STEP + margin)
                .mapToDouble(knot -> warping.clockAt((double) knot / KNOTS_PER_STEP / steps, steps))
                .toArray();
        double[][] rows = Finished.valuesAndSlopes(curves, clocks);
        for (int variable = 0; variable < rows.length; variable++) {
          double[] row = Arrays.copyOf(rows[variable], 3 * clocks.length);
          System.arraycopy(clocks, 0, row, 2 * clocks.length, clocks.length);
          out.emit(variable, row);
        }
      }
    };
  }

  @Override
  public TemplateCurve[] reduce(int variable, List<Row> rows) {
    TemplateCurve[] curves = new TemplateCurve[fits];
    for (int fit = 0; fit < fits; fit++) {
      List<double[]> batches = roster.seenBy(fit, rows);
      double[] mean = Columns.trimmedMeans(batches);
      double[] clocks = Arrays.copyOfRange(mean, mean.length / 3 * 2, mean.length);
      curves[fit] = TemplateCurve.of(clocks, mean, batches, tracking.settings());
    }
    return curves;
  }
}
