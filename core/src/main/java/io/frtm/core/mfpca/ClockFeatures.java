package io.frtm.core.mfpca;

import io.frtm.core.smoothing.Curves;
import java.util.Arrays;

/** Makes vectors from curves as they stand on the clock. */
public final class ClockFeatures {
  private ClockFeatures() {}

  /** Writes the cells after point {@code from} up to point {@code to} into {@code out}. */
  public static void fill(Grid grid, Curves curves, int from, int to, float[] out) {
    int variables = grid.variables();
    Arrays.fill(out, 0, (to - from) * variables, 0);
    float share = 1f / grid.stride();
    for (int cell = 0, column = from * grid.stride() + 1; cell < to - from; cell++) {
      for (int part = 0; part < grid.stride(); part++, column++) {
        for (int variable = 0; variable < variables; variable++) {
          out[cell * variables + variable] += share * curves.value(column, variable);
        }
      }
    }
  }
}
