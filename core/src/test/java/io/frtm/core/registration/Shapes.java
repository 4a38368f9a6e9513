package io.frtm.core.registration;

import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Templates and batches made from a formula, so that their true warping is known. */
final class Shapes {
  private Shapes() {}

  static double bumps(double position) {
    return Math.sin(9 * position) + 2 * Math.exp(-60 * Math.pow(position - 0.6, 2));
  }

  static Template template(DoubleUnaryOperator shape, int steps, int rowsPerStep) {
    int lastRow = steps * rowsPerStep;
    float[] values = new float[lastRow + 1];
    float[] slopes = new float[lastRow + 1];
    for (int row = 0; row <= lastRow; row++) {
      double position = (double) row / lastRow;
      values[row] = (float) shape.applyAsDouble(position);
      slopes[row] =
          (float)
              ((shape.applyAsDouble(position + 1e-6) - shape.applyAsDouble(position))
                  * 1e6
                  / steps);
    }
    return new Template(
        new float[][] {values},
        new float[][] {slopes},
        new double[] {1000},
        new double[] {1000},
        steps);
  }

  static Smoother smoother(int steps, int lag) {
    return new Smoother(
        new Signals(List.of(new Signal("x", 0, 1, 0.01, 3, 10, false, 0)), steps, steps), lag);
  }
}
