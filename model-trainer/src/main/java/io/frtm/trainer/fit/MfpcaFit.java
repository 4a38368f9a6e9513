package io.frtm.trainer.fit;

import io.frtm.core.mfpca.ExactLoadings;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Loadings;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.util.Arrays;
import java.util.List;

/** Fits the mFPCA model at one point (section 2.2 of the paper). Gaps count as the mean. */
public final class MfpcaFit {
  private static final int LEAST_VALUES = 3;

  /** A component with less variance is rounding error; the total is 1 if no floor applies. */
  private static final double LEAST_VARIANCE = 1e-6;

  /** The residual variance stays below this share of the last component's. */
  private static final double RESIDUAL_CEILING = 0.9;

  /**
   * The eigenvalues of noise end at (1 + √γ)², and their typical size is 1 + γ (Marchenko and
   * Pastur 1967). Whatever γ, the one is at most twice the other.
   */
  private static final double CLEAR_OF_NOISE = 2;

  private final List<float[]> vectors;
  private final float[] mean;
  private final float[] scales;

  public MfpcaFit(List<float[]> vectors, Weighting weighting) {
    this.vectors = vectors;
    int size = weighting.shares().length;
    double[] counts = new double[size];
    double[] sums = new double[size];
    double[] squares = new double[size];
    for (float[] vector : vectors) {
      for (int i = 0; i < size; i++) {
        if (!Float.isNaN(vector[i])) {
          counts[i]++;
          sums[i] += vector[i];
          squares[i] += (double) vector[i] * vector[i];
        }
      }
    }
    mean = new float[size];
    scales = new float[size];
    for (int i = 0; i < size; i++) {
      if (counts[i] >= LEAST_VALUES) {
        double variance = (squares[i] - sums[i] * sums[i] / counts[i]) / (counts[i] - 1);
        mean[i] = (float) (sums[i] / counts[i]);
        scales[i] =
            (float) Math.sqrt(weighting.shares()[i] / Math.max(variance, weighting.floors()[i]));
      }
    }
  }

  /** Means and scales alone. */
  public Mfpca withoutComponents() {
    return new Mfpca(mean, scales, new ExactLoadings(new float[0][]), new float[0], 1);
  }

  /**
   * Keeps the components that explain the share of variance in the settings. On a wide grid that
   * share would reach into the noise, so it keeps only those that stand clear of it.
   */
  public Mfpca explaining(Settings settings, Grid grid) {
    // More components than this would fit the noise of the batches at hand.
    int most = Math.min(settings.count(Setting.MAX_COMPONENTS), vectors.size() / 2);
    return fit(most, settings.get(Setting.VARIANCE_EXPLAINED), grid.wide());
  }

  /** Keeps a given number of components, so that T² means the same as in another model. */
  public Mfpca keeping(int components) {
    return fit(components, 1, false);
  }

  private Mfpca fit(int most, double share, boolean clearOnly) {
    int limit = Math.min(most, Math.min(mean.length, vectors.size()) - 1);
    if (limit < 1) {
      return withoutComponents();
    }
    Eigensystem system = Eigensystem.leading(scaled(), vectors.size(), mean.length, limit);
    double[] values = system.values();
    double wanted = share * system.sum();
    int kept = 0;
    for (double sum = 0; kept < limit && sum < wanted && values[kept] > LEAST_VARIANCE; kept++) {
      sum += values[kept];
    }
    while (clearOnly
        && kept > 1
        && values[kept - 1] < CLEAR_OF_NOISE * typicalVariance(system, kept)) {
      kept--;
    }
    float[] variances = new float[kept];
    for (int component = 0; component < kept; component++) {
      variances[component] = (float) values[component];
    }
    double residual = typicalVariance(system, kept);
    if (kept > 0) {
      double last = variances[kept - 1];
      residual = Math.min(Math.max(residual, last / 1000), RESIDUAL_CEILING * last);
    }
    return new Mfpca(
        mean, scales, Loadings.compact(Arrays.copyOf(system.vectors(), kept)), variances, residual);
  }

  /** The size of a typical direction in SPE, which is g in Box's (1954) approximation gχ²(h). */
  private static double typicalVariance(Eigensystem system, int kept) {
    double sum = system.sum();
    double squares = system.sumOfSquares();
    for (double value : Arrays.copyOf(system.values(), kept)) {
      sum -= value;
      squares -= value * value;
    }
    return sum > LEAST_VARIANCE ? Math.max(squares / sum, LEAST_VARIANCE) : LEAST_VARIANCE;
  }

  private float[] scaled() {
    float[] matrix = new float[vectors.size() * mean.length];
    float unbiased = (float) (1 / Math.sqrt(vectors.size() - 1.0));
    float[] row = new float[mean.length];
    int at = 0;
    for (float[] vector : vectors) {
      for (int i = 0; i < row.length; i++) {
        row[i] = (vector[i] - mean[i]) * scales[i] * unbiased;
      }
      for (float value : row) {
        matrix[at++] = Float.isNaN(value) ? 0 : value;
      }
    }
    return matrix;
  }
}
