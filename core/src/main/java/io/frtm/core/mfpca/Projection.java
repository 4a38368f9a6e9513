package io.frtm.core.mfpca;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** Projects vectors on an {@link Mfpca} and keeps the latest result. Serves one thread. */
public final class Projection {
  /** Keeps SPE above rounding error; the scaled vectors have a total variance of about 1. */
  private static final double LEAST_STATISTIC = 1e-5;

  private final float[] deviations;
  private final float[] surprises;
  private float[] scores = new float[0];
  private double t2;
  private double spe;

  public Projection(int largestSize) {
    deviations = new float[largestSize];
    surprises = new float[largestSize];
  }

  /** Entries that are NaN take the values that the others predict, and so add no evidence. */
  public void project(Mfpca model, float[] features) {
    int size = model.size();
    if (scores.length < model.components()) {
      scores = new float[model.components()];
    }
    float[] mean = model.mean();
    float[] scales = model.scales();
    for (int i = 0; i < size; i++) {
      deviations[i] = (features[i] - mean[i]) * scales[i];
    }
    measure(model);
  }

  /**
   * Limits each deviation of the last vector to {@code most} of its standard deviations, and
   * projects it again if that changed any. A rare spike then counts for little, and a lasting shift
   * still adds up.
   *
   * @param amplitudes the number of entries before those of the pace, if it has any
   * @param amplitudeWeight their share of the variance if it does
   */
  public void winsorise(Mfpca model, int amplitudes, double amplitudeWeight, double most) {
    int size = model.size();
    boolean changed = clip(0, amplitudes, size > amplitudes ? amplitudeWeight : 1, most);
    if (size > amplitudes) {
      double third = (1 - amplitudeWeight) / 3;
      changed |= clip(amplitudes, size - 2, third, most);
      changed |= clip(size - 2, size, 2 * third, most);
    }
    if (changed) {
      measure(model);
    }
  }

  private boolean clip(int from, int to, double variance, double most) {
    float bound = (float) (most * Math.sqrt(variance / (to - from)));
    boolean changed = false;
    for (int i = from; i < to; i++) {
      if (Math.abs(deviations[i]) > bound) {
        deviations[i] = Math.copySign(bound, deviations[i]);
        changed = true;
      }
    }
    return changed;
  }

  private void measure(Mfpca model) {
    int size = model.size();
    double squares = squaredLength(size);
    if (Double.isNaN(squares)) {
      fillGaps(model);
      squares = squaredLength(size);
    }
    score(model);
    t2 = 0;
    for (int component = 0; component < model.components(); component++) {
      double square = (double) scores[component] * scores[component];
      t2 += square / model.variances()[component];
      squares -= square;
    }
    t2 = Math.max(t2, LEAST_STATISTIC);
    spe = Math.max(squares, LEAST_STATISTIC);
  }

  public double t2() {
    return t2;
  }

  public double spe() {
    return spe;
  }

  /** The centred and scaled vector. */
  public float[] deviations() {
    return deviations;
  }

  /**
   * How far each entry is from what the rest of the batch leads one to expect: the inverse
   * covariance times the deviations, in units of the residual variance.
   */
  public float[] surprises(Mfpca model) {
    int size = model.size();
    float[] out = surprises;
    System.arraycopy(deviations, 0, out, 0, size);
    for (int component = 0; component < model.components(); component++) {
      float explained = (float) (scores[component] * model.shrinkage(component));
      float[] loading = model.loadings()[component];
      for (int i = 0; i < size; i++) {
        out[i] -= explained * loading[i];
      }
    }
    return out;
  }

  private double squaredLength(int size) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += deviations[i] * deviations[i];
    }
    return sum;
  }

  /** Four sums at a time: the JIT may not reorder one, so one alone waits on each addition. */
  private void score(Mfpca model) {
    int last = model.components() - 1;
    float[][] loadings = model.loadings();
    for (int component = 0; component <= last; component += 4) {
      float[] first = loadings[component];
      float[] second = loadings[Math.min(component + 1, last)];
      float[] third = loadings[Math.min(component + 2, last)];
      float[] fourth = loadings[Math.min(component + 3, last)];
      float firstSum = 0;
      float secondSum = 0;
      float thirdSum = 0;
      float fourthSum = 0;
      for (int i = 0; i < first.length; i++) {
        float deviation = deviations[i];
        firstSum += deviation * first[i];
        secondSum += deviation * second[i];
        thirdSum += deviation * third[i];
        fourthSum += deviation * fourth[i];
      }
      scores[component] = firstSum;
      scores[Math.min(component + 1, last)] = secondSum;
      scores[Math.min(component + 2, last)] = thirdSum;
      scores[Math.min(component + 3, last)] = fourthSum;
    }
  }

  /**
   * The conditional mean under probabilistic PCA. With P the loadings, S the shrinkages, and m and
   * o the missing and observed entries, it is P_m t where (1/S - P_m' P_m) t = P_o' z_o.
   */
  private void fillGaps(Mfpca model) {
    int[] gaps = IntStream.range(0, model.size()).filter(i -> Float.isNaN(deviations[i])).toArray();
    for (int gap : gaps) {
      deviations[gap] = 0;
    }
    int components = model.components();
    if (components == 0) {
      return;
    }
    score(model);
    float[][] loadings = model.loadings();
    double[][] system = new double[components][components];
    double[] known = new double[components];
    for (int row = 0; row < components; row++) {
      for (int column = 0; column <= row; column++) {
        double overlap = 0;
        for (int gap : gaps) {
          overlap += loadings[row][gap] * loadings[column][gap];
        }
        system[row][column] = -overlap;
        system[column][row] = -overlap;
      }
      system[row][row] += 1 / model.shrinkage(row);
      known[row] = scores[row];
    }
    double[] estimates =
        new LUDecomposition(new Array2DRowRealMatrix(system, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(known, false))
            .toArray();
    for (int component = 0; component < components; component++) {
      for (int gap : gaps) {
        deviations[gap] += (float) (estimates[component] * loadings[component][gap]);
      }
    }
  }
}
