package io.frtm.trainer.outlook;

import io.frtm.core.data.Texts;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.forecast.Predictors;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Regression;
import io.frtm.core.forecast.Specification;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

/** Fits each quality at each number of closed legs. */
final class QualityFit {
  /** A regression's share in its blend is a multiple of one over this. */
  private static final int SHARES = 4;

  private final List<Replayed> batches;
  private final DigestNorms norms;
  private final QualityTable table;

  QualityFit(List<Replayed> batches, DigestNorms norms, QualityTable table) {
    this.batches = batches;
    this.norms = norms;
    this.table = table;
  }

  List<Quality> fit(Consumer<String> notes) {
    // Qualities that the same batches have share their decompositions.
    Map<List<Integer>, List<Integer>> byTested =
        IntStream.range(0, table.names().size())
            .boxed()
            .collect(Collectors.groupingBy(this::tested, LinkedHashMap::new, Collectors.toList()));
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
          List<Replayed> rows = tested.stream().map(batches::get).toList();
          List<FeatureTable> scores =
              rows.stream()
                  .map(batch -> batch.features().standardised(norms.means(), norms.deviations()))
                  .toList();
          Map<Integer, List<Ridge.Line>> lines = new TreeMap<>();
          for (int closed = 0; closed <= norms.legs().count(); closed++) {
            int legs = closed;
            Ridge ridge =
                new Ridge(
                    IntStream.range(0, rows.size())
                        .mapToObj(
                            row ->
                                Predictors.of(
                                    scores.get(row),
                                    legs,
                                    rows.get(row).unit(),
                                    norms.units().size()))
                        .toList());
            qualities.forEach(
                quality ->
                    lines
                        .computeIfAbsent(quality, first -> new ArrayList<>())
                        .add(ridge.fit(results(rows, quality))));
          }
          lines.forEach(
              (quality, own) -> {
                String name = table.names().get(quality);
                fitted.put(
                    quality,
                    new Quality(
                        name,
                        table.specifications().getOrDefault(name, Specification.NONE),
                        rows.size(),
                        Ridge.rootMeanSquare(Ridge.errorsOfMean(results(rows, quality))),
                        stacked(own)));
              });
        });
    return List.copyOf(fitted.values());
  }

  private List<Integer> tested(int quality) {
    double[] results = results(batches, quality);
    return IntStream.range(0, results.length)
        .filter(batch -> !Double.isNaN(results[batch]))
        .boxed()
        .toList();
  }

  private double[] results(List<Replayed> rows, int quality) {
    return rows.stream()
        .mapToDouble(batch -> table.result(batch.order().batchId(), quality))
        .toArray();
  }

  /**
   * Legs that say nothing would dilute those that do, so each line is blended with the forecast
   * before it, by their held-out errors: Breiman, Stacked regressions, Machine Learning 24 (1996).
   */
  private static List<Regression> stacked(List<Ridge.Line> lines) {
    List<Regression> regressions = new ArrayList<>(List.of(lines.get(0).alone()));
    double[] errors = lines.get(0).errors();
    for (Ridge.Line line : lines.subList(1, lines.size())) {
      double[] earlier = errors;
      double share =
          IntStream.rangeClosed(0, SHARES)
              .mapToObj(step -> 1 - (double) step / SHARES)
              .min(
                  Comparator.comparingDouble(
                      part -> Ridge.rootMeanSquare(blend(part, line.errors(), earlier))))
              .orElseThrow();
      errors = blend(share, line.errors(), earlier);
      regressions.add(line.blended(share, errors));
    }
    return regressions;
  }

  private static double[] blend(double share, double[] errors, double[] others) {
    return MathArrays.ebeAdd(MathArrays.scale(share, errors), MathArrays.scale(1 - share, others));
  }
}
