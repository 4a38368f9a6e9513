package io.frtm.trainer.fit;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.template.Sketch;
import io.frtm.trainer.template.Spread;

/**
 * For each entry of a vector, its share of the total variance and the least variance that it is
 * taken to have. The paper's weight (equation 6) is the share over the variance.
 */
public record Weighting(double[] shares, double[] floors) {
  /** The lattice places a time to within about this many steps. */
  private static final double TIME_RESOLUTION = 0.5;

  /** For {@code cells} cells on the clock. */
  public static Weighting unaligned(Sketch sketch, int cells) {
    return unaligned(
        cells, Spread.floors(sketch.variation().unaligned(), sketch.frame().settings()));
  }

  /** For a point of the template. */
  public static Weighting aligned(Sketch sketch, int point) {
    Settings settings = sketch.frame().settings();
    return aligned(
        sketch.frame().grid(),
        settings,
        point,
        Spread.floors(sketch.variation().aligned(), settings));
  }

  /** With each variable's least variance. */
  static Weighting unaligned(int cells, double[] variableFloors) {
    int size = cells * variableFloors.length;
    Weighting weighting = new Weighting(new double[size], new double[size]);
    weighting.setAmplitude(size, 1, variableFloors);
    return weighting;
  }

  private static Weighting aligned(
      Grid grid, Settings settings, int point, double[] variableFloors) {
    int size = grid.alignedSize(point);
    Weighting weighting = new Weighting(new double[size], new double[size]);
    double amplitude = settings.get(Setting.AMPLITUDE_WEIGHT);
    weighting.setAmplitude(grid.amplitudeSize(point), amplitude, variableFloors);
    double paceShare = (1 - amplitude) / 3;
    double slopeSteps = 2 * settings.get(Setting.SLOPE_WINDOW) * settings.get(Setting.STEPS);
    for (int i = grid.amplitudeSize(point); i < size - 2; i++) {
      weighting.set(i, paceShare / grid.slopeCount(point), TIME_RESOLUTION / slopeSteps);
    }
    weighting.set(size - 2, paceShare, TIME_RESOLUTION);
    weighting.set(size - 1, paceShare, TIME_RESOLUTION / (point * grid.stride()));
    return weighting;
  }

  private void setAmplitude(int size, double share, double[] variableFloors) {
    for (int i = 0; i < size; i++) {
      shares[i] = share / size;
      floors[i] = variableFloors[i % variableFloors.length];
    }
  }

  private void set(int entry, double share, double leastDeviation) {
    shares[entry] = share;
    floors[entry] = leastDeviation * leastDeviation;
  }
}
