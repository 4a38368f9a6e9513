package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.Forecast;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Regression;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.evaluation.Replay;
import io.frtm.simulation.evaluation.TextTable;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorSimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import io.frtm.trainer.outlook.QualityTable;
import io.frtm.trainer.outlook.Ridge;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Holds forecasts against how good test batches ended, and against ridge on finished runs. */
public final class ForecastStudy {
  /** The shares of a batch's duration at which it is asked. */
  private static final List<Double> SHARES = List.of(0.25, 0.5, 1.0);

  private static final String POOLED = "all";

  /** By set and quality, then by column. */
  private final Map<List<String>, Map<String, SummaryStatistics>> squares = new LinkedHashMap<>();

  /** By set, then by column. */
  private final Map<String, Map<String, SummaryStatistics>> hits = new LinkedHashMap<>();

  /** Draws one more training set and test set of the plant. */
  public void addPlant(String cell, int train, int good, long seed) {
    ReactorSimulator plant = new ReactorSimulator(Complication.parse(cell), seed);
    List<SimulatedBatch> training = plant.train(train).toList();
    List<SimulatedBatch> test = plant.test(train, good, List.of(), 0).toList();
    Map<String, double[]> results =
        Stream.concat(training.stream(), test.stream())
            .collect(
                Collectors.toMap(
                    batch -> batch.data().id(),
                    batch ->
                        new double[] {
                          batch.quality().getOrDefault(ReactorSimulator.QUALITY, Double.NaN)
                        }));
    add(
        cell,
        training.stream().map(SimulatedBatch::data).toList(),
        test,
        new QualityTable(List.of(ReactorSimulator.QUALITY), results, Map.of()));
  }

  /** The set needs a {@code quality.csv}. */
  public void add(DataFolder set) {
    add(
        set.name(),
        set.training(),
        set.labelled().stream().filter(batch -> !batch.isFaulty()).toList(),
        set.qualities());
  }

  public String tables() {
    Map<List<String>, Map<String, SummaryStatistics>> shares = new LinkedHashMap<>();
    hits.forEach((set, columns) -> shares.put(List.of(set), columns));
    shares.put(
        List.of(POOLED), Objects.requireNonNullElse(shares.remove(List.of(POOLED)), Map.of()));
    return table(List.of("RMSE", "Quality"), squares, Math::sqrt)
        + "\n"
        + table(List.of("Inside the interval, %"), shares, share -> 100 * share);
  }

  private void add(
      String set, List<BatchData> training, List<SimulatedBatch> test, QualityTable results) {
    Model model =
        Trainer.train(
            TrainingSet.inProcess(training, List.of()),
            TrainingOptions.of(Method.FRTM, Settings.defaults(), 1).withQualities(results),
            pass -> {});
    BatchMonitor monitor = new BatchMonitor(model);
    for (SimulatedBatch batch : test) {
      judge(set, monitor, batch.data(), results);
    }
    Autoscale scale = new Autoscale(training.stream().map(StretchedRun::of).toList());
    Function<BatchData, float[]> stretched =
        batch -> PackedArrays.floats(scale.scaled(StretchedRun.of(batch)));
    for (Quality quality : model.qualities()) {
      ToDoubleFunction<BatchData> result =
          batch -> results.result(batch.id(), results.names().indexOf(quality.name()));
      List<BatchData> tested =
          training.stream().filter(batch -> !Double.isNaN(result.applyAsDouble(batch))).toList();
      double[] known = tested.stream().mapToDouble(result).toArray();
      Regression ridge = new Ridge(tested.stream().map(stretched).toList()).fit(known).alone();
      for (SimulatedBatch batch : test) {
        double truth = result.applyAsDouble(batch.data());
        error(set, quality.name(), "Ridge", ridge.value(stretched.apply(batch.data())) - truth);
        error(set, quality.name(), "Mean", StatUtils.mean(known) - truth);
      }
    }
  }

  private void judge(String set, BatchMonitor monitor, BatchData batch, QualityTable results) {
    int half = sampleAt(batch, 0.5);
    List<ExpectedCourse> course = new ArrayList<>();
    Replay replay =
        Replay.of(
            monitor,
            batch,
            (state, sample) -> course.addAll(sample == half ? monitor.course(state) : List.of()));
    for (double share : SHARES) {
      String when = share < 1 ? "At " + share : "At the end";
      Forecast forecast = replay.samples().get(sampleAt(batch, share)).forecast();
      for (QualityForecast quality :
          share < 1 ? forecast.quality() : replay.ending().summary().quality()) {
        double truth = results.result(batch.id(), results.names().indexOf(quality.name()));
        error(set, quality.name(), when, quality.value() - truth);
        hit(set, when, truth, quality.low(), quality.high());
      }
    }
    for (double share : SHARES.subList(0, 2)) {
      Forecast forecast = replay.samples().get(sampleAt(batch, share)).forecast();
      hit(
          set,
          "Time left",
          replay.secondsLeft(sampleAt(batch, share)),
          forecast.remainingLowSeconds(),
          forecast.remainingHighSeconds());
    }
    for (ExpectedCourse expected : course) {
      for (int point = 0; point < expected.progress().length; point++) {
        double progress = expected.progress()[point];
        double value =
            IntStream.range(half, batch.size())
                .filter(sample -> replay.samples().get(sample).progress() >= progress)
                .mapToDouble(
                    sample ->
                        batch.values()[sample][batch.variables().indexOf(expected.variable())])
                .findFirst()
                .orElse(Double.NaN);
        hit(set, "Course", value, expected.low()[point], expected.high()[point]);
      }
    }
    count(
        set,
        "Marked as far",
        replay.ending().summary().quality().stream().anyMatch(QualityForecast::farFromTraining));
  }

  private static int sampleAt(BatchData batch, double share) {
    return (int)
            DoubleStream.of(batch.seconds())
                .filter(seconds -> seconds <= share * batch.duration())
                .count()
        - 1;
  }

  private void error(String set, String quality, String column, double error) {
    if (!Double.isNaN(error)) {
      cell(squares, List.of(set, quality), column).addValue(error * error);
    }
  }

  private void hit(String set, String column, double truth, double low, double high) {
    if (!Double.isNaN(truth + low + high)) {
      count(set, column, truth >= low && truth <= high);
    }
  }

  private void count(String set, String column, boolean hit) {
    Stream.of(set, POOLED).forEach(row -> cell(hits, row, column).addValue(hit ? 1 : 0));
  }

  private static <K> SummaryStatistics cell(
      Map<K, Map<String, SummaryStatistics>> table, K row, String column) {
    return table
        .computeIfAbsent(row, key -> new LinkedHashMap<>())
        .computeIfAbsent(column, key -> new SummaryStatistics());
  }

  private static String table(
      List<String> keys,
      Map<List<String>, Map<String, SummaryStatistics>> rows,
      DoubleUnaryOperator shown) {
    List<String> columns =
        rows.values().stream().flatMap(row -> row.keySet().stream()).distinct().toList();
    TextTable table = new TextTable(Stream.concat(keys.stream(), columns.stream()).toList());
    rows.forEach(
        (key, row) ->
            table.add(
                Stream.concat(
                        key.stream(),
                        columns.stream()
                            .map(
                                column ->
                                    TextTable.figure(
                                        shown.applyAsDouble(
                                            row.getOrDefault(column, new SummaryStatistics())
                                                .getMean()))))
                    .toList()));
    return table.plain();
  }
}
