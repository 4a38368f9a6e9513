package io.frtm.core.numeric;

/** Linear interpolation on a regular grid. */
public final class Interpolation {
  private Interpolation() {}

  /** The value at a fractional index, held constant beyond both ends. */
  public static double at(float[] grid, double index) {
    if (index <= 0) {
      return grid[0];
    }
    int below = (int) index;
    if (below >= grid.length - 1) {
      return grid[grid.length - 1];
    }
    return grid[below] + (index - below) * (grid[below + 1] - grid[below]);
  }
}
