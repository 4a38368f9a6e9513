package io.frtm.trainer.template;

import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Template;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One variable of a template, and how well batches agree with it.
 *
 * @param valueScatter the usual mean squared gap between a batch's values and the template's
 * @param slopeScatter likewise between slopes
 */
record TemplateCurve(float[] values, float[] slopes, double valueScatter, double slopeScatter) {

  /** No variable counts as agreeing better than this, against its own variation. */
  private static final double LEAST_SCATTER = 1e-3;

  /**
   * Resamples a curve on the template's rows.
   *
   * @param curve values and then slopes, at the rising {@code clocks}
   * @param batches rows in the same layout, to measure the scatter about the curve
   */
  static TemplateCurve of(
      double[] clocks, double[] curve, List<double[]> batches, Settings settings) {
    int count = clocks.length;
    return new TemplateCurve(
        resampled(clocks, Arrays.copyOfRange(curve, 0, count), settings),
        resampled(clocks, Arrays.copyOfRange(curve, count, 2 * count), settings),
        scatter(curve, batches, 0, count),
        scatter(curve, batches, count, 2 * count));
  }

  /** Weights each variable by its agreement, so that a good batch costs about 1 per column. */
  static Template join(List<TemplateCurve> curves, Signals signals) {
    long varying = signals.variables().stream().filter(signal -> !signal.constant()).count();
    double[] valueWeights = new double[curves.size()];
    double[] slopeWeights = new double[curves.size()];
    // A variable that sweeps its range once in a batch has about this squared slope.
    double slopeUnit = 12.0 / signals.steps() / signals.steps();
    for (int variable = 0; variable < curves.size(); variable++) {
      TemplateCurve curve = curves.get(variable);
      if (!signals.variables().get(variable).constant() && !Double.isNaN(curve.valueScatter)) {
        valueWeights[variable] = 1.0 / varying / (curve.valueScatter + LEAST_SCATTER);
        slopeWeights[variable] = 1.0 / varying / (curve.slopeScatter + LEAST_SCATTER * slopeUnit);
      }
    }
    return new Template(
        curves.stream().map(TemplateCurve::values).toArray(float[][]::new),
        curves.stream().map(TemplateCurve::slopes).toArray(float[][]::new),
        valueWeights,
        slopeWeights,
        signals.steps());
  }

  private static double scatter(double[] curve, List<double[]> batches, int from, int to) {
    return Robust.trimmedMean(
        batches.stream().mapToDouble(row -> Columns.meanSquare(row, curve, from, to)).toArray());
  }

  /** Linear between the known values, and level beyond them. */
  private static float[] resampled(double[] clocks, double[] values, Settings settings) {
    int perStep = settings.count(Setting.ROWS_PER_STEP);
    float[] rows = new float[settings.count(Setting.STEPS) * perStep + 1];

    int[] indexes =
        IntStream.range(0, values.length).filter(i -> !Double.isNaN(values[i])).toArray();
    for (int row = 0, after = 0; row < rows.length && indexes.length > 0; row++) {
      double clock = (double) row / perStep;
      while (after < indexes.length - 1 && clocks[indexes[after]] < clock) {
        after++;
      }
      int right = indexes[after];
      int left = indexes[Math.max(0, after - 1)];
      double width = clocks[right] - clocks[left];
      double share = width > 0 ? Math.min(1, (clock - clocks[left]) / width) : 1;
      rows[row] = (float) (values[left] + share * (values[right] - values[left]));
    }
    return rows;
  }

  /** For each variable, its values at these clocks. */
  static double[][] valuesAt(Curves curves, double[] clocks) {
    double[][] rows = new double[curves.variables()][clocks.length];
    float[] values = new float[rows.length];
    for (int i = 0; i < clocks.length; i++) {
      curves.valuesAt(clocks[i], values, 0);
      for (int variable = 0; variable < rows.length; variable++) {
        rows[variable][i] = values[variable];
      }
    }
    return rows;
  }

  /** For each variable, its values at these clocks and then its slopes. */
  static double[][] valuesAndSlopes(Curves curves, double[] clocks) {
    double[][] rows = valuesAt(curves, clocks);
    for (int variable = 0; variable < rows.length; variable++) {
      rows[variable] = Arrays.copyOf(rows[variable], 2 * clocks.length);
      for (int i = 0; i < clocks.length; i++) {
        double clock = Math.max(0, Math.min(clocks[i], curves.columns() - 1));
        int before = (int) clock;
        double slope = curves.slope(before, variable);
        if (clock > before) {
          slope += (clock - before) * (curves.slope(before + 1, variable) - slope);
        }
        rows[variable][clocks.length + i] = slope;
      }
    }
    return rows;
  }
}
