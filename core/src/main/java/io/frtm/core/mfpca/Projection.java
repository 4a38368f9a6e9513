package io.frtm.core.mfpca;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/** One vector, projected on an {@link Mfpca}. It does not change once it is made. */
public final class Projection {
  /** Keeps SPE above rounding error; the scaled vectors have a total variance of about 1. */
  private static final double LEAST_STATISTIC = 1e-5;

  private final Mfpca model;
  private final int amplitudes;
  private final float[] deviations;
  private final float[] scores;
  private final boolean blank;
  private final double t2;
  private final double spe;

  private Projection(Mfpca model, float[] deviations, int amplitudes) {
    this.model = model;
    this.deviations = deviations;
    this.amplitudes = amplitudes;

    double squares = squaredLength();
    blank =
        Double.isNaN(squares)
            && IntStream.range(0, amplitudes).allMatch(i -> Float.isNaN(deviations[i]));
    if (Double.isNaN(squares)) {
      fillGaps();
      squares = squaredLength();
    }
    scores = model.loadings().scores(deviations, squares);
    double sum = 0;
    for (int component = 0; component < scores.length; component++) {
      double square = (double) scores[component] * scores[component];
      sum += square / model.variances()[component];
      squares -= square;
    }
    t2 = Math.max(sum, LEAST_STATISTIC);
    spe = Math.max(squares, LEAST_STATISTIC);
  }

  /**
   * Entries that are NaN take the values that the others predict, and so add no evidence.
   *
   * @param amplitudes the number of entries before those of the pace, if it has any
   */
  public static Projection of(Mfpca model, float[] vector, int amplitudes) {
    float[] mean = model.mean();
    float[] scales = model.scales();
    float[] deviations = new float[mean.length];
    for (int i = 0; i < deviations.length; i++) {
      deviations[i] = (vector[i] - mean[i]) * scales[i];
    }
    return new Projection(model, deviations, amplitudes);
  }

  /**
   * The projection with each deviation limited to {@code most} of its standard deviations. A rare
   * spike then counts for little, and a lasting shift still adds up.
   *
   * @param amplitudeWeight the amplitudes' share of the variance, if the vector has a pace
   */
  public Projection clipped(double amplitudeWeight, double most) {
    int size = deviations.length;
    float[] clipped = deviations.clone();
    clip(clipped, 0, amplitudes, size > amplitudes ? amplitudeWeight : 1, most);
    if (size > amplitudes) {
      double third = (1 - amplitudeWeight) / 3;
      clip(clipped, amplitudes, size - 2, third, most);
      clip(clipped, size - 2, size, 2 * third, most);
    }
    return Arrays.equals(clipped, deviations) ? this : new Projection(model, clipped, amplitudes);
  }

  private static void clip(float[] values, int from, int to, double variance, double most) {
    float bound = (float) (most * Math.sqrt(variance / (to - from)));
    for (int i = from; i < to; i++) {
      if (Math.abs(values[i]) > bound) {
        values[i] = Math.copySign(bound, values[i]);
      }
    }
  }

  public Mfpca model() {
    return model;
  }

  public int amplitudes() {
    return amplitudes;
  }

  /** Whether the vector had no value of any variable. */
  public boolean blank() {
    return blank;
  }

  public double t2() {
    return t2;
  }

  public double spe() {
    return spe;
  }

  /** The square of the farthest entry's z-score, in a vector whose entries weigh the same. */
  public double largestSquare() {
    double largest = Float.MIN_NORMAL;
    for (float deviation : deviations) {
      largest = Math.max(largest, deviation * deviation);
    }
    return largest * deviations.length;
  }

  /** The centred and scaled vector. */
  public float[] deviations() {
    return deviations;
  }

  /** The score on each component. */
  public float[] scores() {
    return scores;
  }

  /**
   * How far each entry is from what the rest of the batch leads one to expect: the inverse
   * covariance times the deviations, in units of the residual variance.
   */
  public float[] surprises() {
    float[] explained = new float[scores.length];
    for (int component = 0; component < scores.length; component++) {
      explained[component] = (float) (scores[component] * model.shrinkage(component));
    }
    return model.loadings().remainder(deviations, explained);
  }

  /** In two sums, since one waits on each addition. */
  private double squaredLength() {
    int half = deviations.length / 2;
    double front = 0;
    double back = deviations.length % 2 == 0 ? 0 : deviations[2 * half] * deviations[2 * half];
    for (int i = 0; i < half; i++) {
      front += deviations[i] * deviations[i];
      back += deviations[half + i] * deviations[half + i];
    }
    return front + back;
  }

  /**
   * The conditional mean under probabilistic PCA. With P the loadings, S the shrinkages, and m and
   * o the missing and observed entries, it is P_m t where (1/S - P_m' P_m) t = P_o' z_o.
   */
  private void fillGaps() {
    int[] found = new int[deviations.length];
    int count = 0;
    for (int i = 0; i < deviations.length; i++) {
      if (Float.isNaN(deviations[i])) {
        found[count++] = i;
        deviations[i] = 0;
      }
    }
    int[] gaps = Arrays.copyOf(found, count);
    int components = model.components();
    if (components == 0) {
      return;
    }
    float[] observed = model.loadings().scores(deviations, squaredLength());
    float[][] loadings = new float[components][];
    for (int component = 0; component < components; component++) {
      loadings[component] = new float[gaps.length];
      for (int gap = 0; gap < gaps.length; gap++) {
        loadings[component][gap] = model.loadings().at(component, gaps[gap]);
      }
    }
    double[][] system = new double[components][];
    double[] known = new double[components];
    for (int row = 0; row < components; row++) {
      system[row] = new double[components];
      for (int column = 0; column <= row; column++) {
        double overlap = 0;
        for (int gap = 0; gap < gaps.length; gap++) {
          overlap += loadings[row][gap] * loadings[column][gap];
        }
        system[row][column] = -overlap;
        system[column][row] = -overlap;
      }
      system[row][row] += 1 / model.shrinkage(row);
      known[row] = observed[row];
    }
    double[] estimates =
        new LUDecomposition(new Array2DRowRealMatrix(system, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(known, false))
            .toArray();
    for (int component = 0; component < components; component++) {
      for (int gap = 0; gap < gaps.length; gap++) {
        deviations[gaps[gap]] += (float) (estimates[component] * loadings[component][gap]);
      }
    }
  }
}
