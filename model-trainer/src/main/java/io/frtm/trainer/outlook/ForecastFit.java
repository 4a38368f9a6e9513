package io.frtm.trainer.outlook;

import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.forecast.CourseModel;
import io.frtm.core.forecast.Forecaster;
import io.frtm.core.forecast.Predictors;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits the forecasts of quality, time left and course. */
final class ForecastFit {
  /** A batch is far from training at so many times the distance of the farthest training batch. */
  private static final double BEYOND_FARTHEST = 1.25;

  private static final double LEAST_FAR = 3;

  /** As a share of the usual duration, for batches that all take the same time. */
  private static final double LEAST_TIME_REACH = 0.002;

  private final List<Replayed> batches;
  private final DigestNorms norms;
  private final List<FeatureTable> scores;
  private final int legs;

  ForecastFit(List<Replayed> batches, DigestNorms norms) {
    this.batches = batches;
    this.norms = norms;
    scores =
        batches.stream()
            .map(batch -> batch.features().standardised(norms.means(), norms.deviations()))
            .toList();
    legs = norms.legs().count();
  }

  /** {@code all} has the batches that screening set aside too, since they may have been good. */
  Forecaster fit(List<Replayed> all, QualityTable results, Consumer<String> notes) {
    return new Forecaster(
        norms,
        new QualityFit(all, norms, results).fit(notes),
        IntStream.rangeClosed(0, legs).mapToObj(this::farthest).toArray(float[][]::new),
        eachLeg(leg -> lateness(all, leg, false)),
        eachLeg(leg -> lateness(all, leg, true)),
        eachLeg(
            leg ->
                Robust.atLeast(
                    Robust.trimmedMean(
                        batches.stream().mapToDouble(batch -> batch.legSeconds()[leg]).toArray()),
                    0)),
        IntStream.range(0, norms.means().columns() - 1).parallel().mapToObj(this::course).toList());
  }

  private float[] farthest(int closed) {
    float[] farthest = new float[norms.means().columns()];
    for (FeatureTable batch : scores) {
      float[] distances = Predictors.distances(batch, closed);
      for (int column = 0; column < farthest.length; column++) {
        farthest[column] =
            (float)
                Math.max(
                    farthest[column], Math.max(LEAST_FAR, BEYOND_FARTHEST * distances[column]));
      }
    }
    return farthest;
  }

  /**
   * A quantile of the error of the time left; as far out as it would be from one sample a batch.
   */
  private double lateness(List<Replayed> all, int leg, boolean upper) {
    double[] errors =
        Robust.sorted(
            all.stream()
                .flatMapToDouble(
                    batch -> DoubleStream.of(PackedArrays.doubles(batch.lateness()[leg])))
                .toArray());
    double tail = Math.max(0, ((1 - Reach.COVERAGE) / 2 * (all.size() + 1) - 0.5) / all.size());
    double least = LEAST_TIME_REACH * norms.legs().typicalSeconds();
    return Robust.atLeast(
        upper ? Robust.quantile(errors, 1 - tail) : -Robust.quantile(errors, tail), least);
  }

  private CourseModel course(int variable) {
    float[] usual =
        eachLeg(
            leg ->
                batches.stream()
                    .mapToDouble(batch -> batch.midway()[leg][variable])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(Double.NaN));
    float[][] slopes = new float[legs][];
    float[][] reaches = new float[legs][];
    for (int closed = 0; closed < legs; closed++) {
      int row = closed;
      double[] latest =
          scores.stream()
              .mapToDouble(batch -> batch.known(row).get(row)[variable])
              .map(score -> Double.isNaN(score) ? 0 : score)
              .toArray();
      // One more batch's worth of squares keeps the slope finite where the variable rests.
      double squares = 1 + StatUtils.sumSq(latest);
      slopes[closed] = new float[legs - closed];
      reaches[closed] = new float[legs - closed];
      for (int leg = closed; leg < legs; leg++) {
        int later = leg;
        double[] errors =
            batches.stream()
                .mapToDouble(batch -> batch.midway()[later][variable] - usual[later])
                .toArray();
        double slope =
            IntStream.range(0, errors.length)
                    .mapToDouble(batch -> latest[batch] * errors[batch])
                    .filter(Double::isFinite)
                    .sum()
                / squares;
        Arrays.setAll(
            errors,
            batch ->
                (errors[batch] - slope * latest[batch])
                    / Math.max(
                        1.0 / errors.length,
                        1 - 1.0 / errors.length - latest[batch] * latest[batch] / squares));
        slopes[closed][leg - closed] = (float) slope;
        reaches[closed][leg - closed] = (float) Reach.of(errors);
      }
    }
    return new CourseModel(usual, slopes, reaches);
  }

  private float[] eachLeg(IntToDoubleFunction figure) {
    return PackedArrays.floats(IntStream.range(0, legs).mapToDouble(figure).toArray());
  }
}
