package io.frtm.trainer.outlook;

import io.frtm.core.data.Texts;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.forecast.CourseModel;
import io.frtm.core.forecast.Forecaster;
import io.frtm.core.forecast.Predictors;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Specification;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Fits the forecasts of quality, time left and course. */
final class ForecastFit {
  /** A batch is far from training at so many times the distance of the farthest training batch. */
  private static final double BEYOND_FARTHEST = 1.25;

  private static final double LEAST_FAR = 3;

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

  Forecaster fit(QualityTable results, Consumer<String> notes) {
    double tail = (1 - Reach.COVERAGE) / 2;
    return new Forecaster(
        norms,
        qualities(results, notes),
        IntStream.rangeClosed(0, legs).mapToObj(this::farthest).toArray(float[][]::new),
        eachLeg(leg -> Robust.atLeast(-lateness(leg, tail), 0)),
        eachLeg(leg -> Robust.atLeast(lateness(leg, 1 - tail), 0)),
        eachLeg(
            leg ->
                Robust.atLeast(
                    Robust.trimmedMean(
                        batches.stream().mapToDouble(batch -> batch.legSeconds()[leg]).toArray()),
                    0)),
        IntStream.range(0, norms.means().columns() - 1).mapToObj(this::course).toList());
  }

  private List<Quality> qualities(QualityTable table, Consumer<String> notes) {
    // Qualities that the same batches have share their decompositions.
    Map<List<Integer>, List<Integer>> byTested =
        IntStream.range(0, table.names().size())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    quality ->
                        IntStream.range(0, batches.size())
                            .filter(batch -> !Double.isNaN(result(table, batch, quality)))
                            .boxed()
                            .toList(),
                    LinkedHashMap::new,
                    Collectors.toList()));
    SortedMap<Integer, Quality> fitted = new TreeMap<>();
    byTested.forEach(
        (tested, qualities) -> {
          if (tested.size() < QualityTable.LEAST_RESULTS) {
            notes.accept(
                "no forecast for %s: %d of the batches used have a result, and it takes %d"
                    .formatted(
                        Texts.list(qualities.stream().map(table.names()::get).toList()),
                        tested.size(),
                        QualityTable.LEAST_RESULTS));
            return;
          }
          List<Ridge> ridges =
              IntStream.rangeClosed(0, legs).mapToObj(closed -> ridge(tested, closed)).toList();
          for (int quality : qualities) {
            String name = table.names().get(quality);
            double[] results =
                tested.stream().mapToDouble(batch -> result(table, batch, quality)).toArray();
            fitted.put(
                quality,
                new Quality(
                    name,
                    table.specifications().getOrDefault(name, Specification.NONE),
                    results.length,
                    Ridge.rootMeanSquare(Ridge.errorsOfMean(results)),
                    ridges.stream().map(ridge -> ridge.fit(results)).toList()));
          }
        });
    return List.copyOf(fitted.values());
  }

  private double result(QualityTable table, int batch, int quality) {
    return table.result(batches.get(batch).order().batchId(), quality);
  }

  private Ridge ridge(List<Integer> tested, int closed) {
    return new Ridge(
        tested.stream()
            .map(
                batch ->
                    Predictors.of(
                        scores.get(batch), closed, batches.get(batch).unit(), norms.units().size()))
            .toList());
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

  /** A leg's samples are alike within a batch, so each pick gets a quantile over batches. */
  private double lateness(int leg, double probability) {
    return IntStream.range(0, batches.get(0).lateness()[leg].length)
        .mapToDouble(
            pick ->
                Reach.quantile(
                    batches.stream().mapToDouble(batch -> batch.lateness()[leg][pick]).toArray(),
                    probability))
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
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
