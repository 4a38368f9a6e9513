package io.frtm.trainer.template;

import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Templates from finished curves (Ramsay and Silverman 2005, section 7.4). */
final class Procrustes {
  /** Knots per step at which the batches are averaged. */
  private static final int KNOTS_PER_STEP = 2;

  private Procrustes() {}

  /**
   * The first template: the batch nearest to the mean once all are stretched to one length. The
   * mean itself would blur any feature that comes at different times.
   */
  static Template medoid(List<Curves> batches, Signals signals, Settings settings) {
    List<double[][]> stretched =
        batches.stream()
            .map(
                curves ->
                    TemplateCurve.valuesAndSlopes(
                        curves, evenClocks(curves.now(), signals.steps())))
            .toList();
    double[][] mean = trimmedMeans(stretched);
    double[][] medoid =
        Collections.min(stretched, Comparator.comparingDouble(batch -> distance(batch, mean)));
    return template(
        evenClocks(signals.steps(), signals.steps()), medoid, stretched, signals, settings);
  }

  /** One round: averages the registered batches, on the clock of the average warping. */
  static Template average(
      List<Curves> batches, List<Warping> warpings, Signals signals, Settings settings) {
    int steps = signals.steps();
    // Knots beyond both ends let the template grow to cover what most batches have there.
    int margin = (int) (settings.get(Setting.OPEN_ENDS) * steps * KNOTS_PER_STEP);
    List<double[]> clocks =
        warpings.stream()
            .map(
                warping ->
                    IntStream.rangeClosed(-margin, steps * KNOTS_PER_STEP + margin)
                        .mapToDouble(
                            knot -> warping.clockAt((double) knot / KNOTS_PER_STEP / steps, steps))
                        .toArray())
            .toList();
    List<double[][]> registered =
        IntStream.range(0, batches.size())
            .parallel()
            .mapToObj(batch -> TemplateCurve.valuesAndSlopes(batches.get(batch), clocks.get(batch)))
            .toList();
    double[][] mean = trimmedMeans(registered);
    return template(Columns.trimmedMeans(clocks), mean, registered, signals, settings);
  }

  private static Template template(
      double[] clocks,
      double[][] curves,
      List<double[][]> batches,
      Signals signals,
      Settings settings) {
    return TemplateCurve.join(
        IntStream.range(0, curves.length)
            .parallel()
            .mapToObj(
                variable ->
                    TemplateCurve.of(clocks, curves[variable], of(variable, batches), settings))
            .toList(),
        signals);
  }

  private static double[][] trimmedMeans(List<double[][]> batches) {
    return IntStream.range(0, batches.get(0).length)
        .parallel()
        .mapToObj(variable -> Columns.trimmedMeans(of(variable, batches)))
        .toArray(double[][]::new);
  }

  private static List<double[]> of(int variable, List<double[][]> batches) {
    return batches.stream().map(batch -> batch[variable]).toList();
  }

  /** A gap counts as a miss of one standard deviation, so a batch with gaps is not picked. */
  private static double distance(double[][] batch, double[][] mean) {
    double sum = 0;
    for (int variable = 0; variable < batch.length; variable++) {
      for (int i = 0; i < batch[variable].length; i++) {
        sum +=
            Double.isNaN(batch[variable][i])
                ? 1
                : Math.pow(batch[variable][i] - mean[variable][i], 2);
      }
    }
    return sum;
  }

  private static double[] evenClocks(double duration, int steps) {
    return IntStream.rangeClosed(0, steps).mapToDouble(step -> duration * step / steps).toArray();
  }
}
