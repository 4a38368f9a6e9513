package io.frtm.trainer.fit;

import io.frtm.core.chart.Decomposition;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Scores how far each vector is from the bulk, in a way that a group of like outliers cannot mask.
 * The model is refitted on the vectors nearest to it (the concentration steps of Rousseeuw and Van
 * Driessen 1999), and each vector is judged by a fit that did not see it.
 */
public final class Outliers {
  /** The score from which a batch is worth naming. */
  public static final double UNUSUAL = 4;

  private static final double CORE_SHARE = 0.85;
  private static final int CONCENTRATION_STEPS = 2;

  /** A group of this share is a second way of running, and is judged by a fit that has it. */
  private static final double LEAST_MODE = 0.08;

  /** The cosine between two members of such a group. */
  private static final double ALIKE = 0.7;

  private static final int FOLDS = 4;
  private static final int MOST_FITTED = 300;
  private static final double LEAST_LOG_SPREAD = 0.15;

  /**
   * How far out a vector is, in robust standard deviations of a logarithm.
   *
   * @param source the variable that contributes most, or after those the pace
   */
  public record Oddness(double score, int source) implements Serializable {}

  private Outliers() {}

  /**
   * Judges vectors of {@code cells} cells each, which come in random order.
   *
   * @param clip the most standard deviations that one entry counts for
   */
  public static List<Oddness> judge(
      List<float[]> vectors,
      Weighting weighting,
      Settings settings,
      int variables,
      int cells,
      double clip) {
    int count = vectors.size();
    double[] scores = new double[count];
    int[] sources = new int[count];
    float[][] deviations = new float[count][];
    double[] amongAll = scores;
    for (int round = 0; round <= CONCENTRATION_STEPS; round++) {
      double[] before = scores;
      double ceiling = Robust.quantile(Robust.sorted(before), CORE_SHARE);
      double[] t2 = new double[count];
      double[] spe = new double[count];
      for (int fold = 0; fold < FOLDS; fold++) {
        int leftOut = fold;
        List<float[]> core =
            IntStream.range(0, count)
                .filter(i -> i % FOLDS != leftOut && before[i] <= ceiling)
                .limit(MOST_FITTED)
                .mapToObj(vectors::get)
                .toList();
        Mfpca model =
            new MfpcaFit(core, weighting).explaining(settings, Grid.of(settings, variables));
        for (int i = fold; i < count; i += FOLDS) {
          Projection projection =
              Projection.of(model, vectors.get(i), cells * variables)
                  .clipped(settings.get(Setting.AMPLITUDE_WEIGHT), clip);
          deviations[i] = projection.deviations();
          t2[i] = Math.log(projection.t2());
          spe[i] = Math.log(projection.spe());
          sources[i] = Decomposition.of(projection, variables).largest();
        }
      }
      double[] t2Scores = standardised(t2);
      double[] speScores = standardised(spe);
      scores = new double[count];
      Arrays.setAll(scores, i -> Math.max(t2Scores[i], speScores[i]));
      amongAll = round == 0 ? scores : amongAll;
    }
    List<Oddness> oddnesses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean mode = scores[i] >= UNUSUAL && peers(i, deviations, scores) >= LEAST_MODE * count;
      oddnesses.add(new Oddness(mode ? amongAll[i] : scores[i], sources[i]));
    }
    return oddnesses;
  }

  /**
   * Scores vectors by their farthest entry from the medians, if that is {@code least} or more. Like
   * outliers in one of many variables can hide in a component of their own, but they do not move a
   * median.
   */
  public static List<Oddness> farOff(List<float[]> vectors, double least) {
    Oddness[] farthest = new Oddness[vectors.size()];
    Arrays.fill(farthest, new Oddness(0, 0));
    for (int entry = 0; entry < vectors.get(0).length; entry++) {
      int at = entry;
      double[] values = vectors.stream().mapToDouble(vector -> vector[at]).toArray();
      double median = Robust.median(values);
      double[] distances = Arrays.stream(values).map(value -> Math.abs(value - median)).toArray();
      boolean modes =
          Arrays.stream(distances).filter(distance -> distance >= least / 2).count()
              >= LEAST_MODE * distances.length;
      for (int i = 0; i < distances.length && !modes; i++) {
        farthest[i] =
            distances[i] >= Math.max(least, farthest[i].score)
                ? new Oddness(distances[i], entry)
                : farthest[i];
      }
    }
    return List.of(farthest);
  }

  /** How many vectors, this one among them, lie far out in its direction. */
  private static long peers(int vector, float[][] deviations, double[] scores) {
    RealVector own = new ArrayRealVector(PackedArrays.doubles(deviations[vector]), false);
    return IntStream.range(0, scores.length)
        .filter(other -> scores[other] >= UNUSUAL - 1)
        .mapToObj(other -> new ArrayRealVector(PackedArrays.doubles(deviations[other]), false))
        .filter(other -> own.dotProduct(other) > ALIKE * own.getNorm() * other.getNorm())
        .count();
  }

  private static double[] standardised(double[] logs) {
    double[] sorted = Robust.sorted(logs);
    double median = Robust.quantile(sorted, 0.5);
    // From the quartile, which stays put with up to a fifth of the batches bad.
    double spread = Math.max(LEAST_LOG_SPREAD, (Robust.quantile(sorted, 0.75) - median) / 0.6745);
    return Arrays.stream(logs).map(log -> (log - median) / spread).toArray();
  }
}
