package io.frtm.core.mfpca;

import io.frtm.core.smoothing.Curves;

/** Makes vectors from curves as they stand on the clock. */
public final class ClockFeatures {
  /** Values averaged into one cell of a stretched vector. */
  private static final int STRETCHED_PARTS = 3;

  private ClockFeatures() {}

  /** The cells after point {@code from} up to point {@code to}. */
  public static float[] cells(Grid grid, Curves curves, int from, int to) {
    int variables = grid.variables();
    float[] vector = new float[(to - from) * variables];
    float share = 1f / grid.stride();
    for (int cell = 0; cell < to - from; cell++) {
      curves.addColumns(
          (from + cell) * grid.stride() + 1, grid.stride(), share, vector, cell * variables);
    }
    return vector;
  }

  /** The values at the latest sample. */
  public static float[] present(Curves curves) {
    float[] vector = new float[curves.variables()];
    curves.valuesAt(curves.now(), vector, 0);
    return vector;
  }

  /** All of the curves in a fixed number of cells, however long they are. */
  public static float[] stretched(Grid grid, Curves curves) {
    int parts = grid.stretchedCells() * STRETCHED_PARTS;
    float[] vector = new float[grid.amplitudeSize(grid.stretchedCells())];
    float[] values = new float[grid.variables()];
    for (int part = 0; part < parts; part++) {
      curves.valuesAt(curves.now() * (part + 1) / parts, values, 0);
      for (int variable = 0; variable < values.length; variable++) {
        vector[part / STRETCHED_PARTS * values.length + variable] +=
            values[variable] / STRETCHED_PARTS;
      }
    }
    return vector;
  }
}
