package io.frtm.simulation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.Forecast;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.forecast.Quality;
import io.frtm.core.forecast.Specification;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.evaluation.Replay;
import io.frtm.simulation.press.PressSimulator;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import io.frtm.trainer.outlook.QualityTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A stroke's strength is its force in the dwell, which shows from a quarter of the way on. */
class ForecastsTest {
  private static final PressSimulator PRESS = new PressSimulator(1);
  private static final List<BatchData> TRAIN =
      PRESS.strokes("train", 100, null).map(SimulatedBatch::data).toList();
  private static final List<BatchData> TEST =
      PRESS.strokes("good", 300, null).map(SimulatedBatch::data).toList();
  private static final Map<String, double[]> RESULTS = results();
  private static final Model MODEL =
      Trainer.train(
          TrainingSet.inProcess(TRAIN, List.of()),
          TrainingOptions.of(Method.FRTM, Settings.defaults(), 1)
              .withQualities(
                  new QualityTable(
                      List.of("luck", "strength"),
                      RESULTS,
                      Map.of("strength", new Specification(9, Double.NaN)))),
          pass -> {});
  private static final List<Replay> REPLAYS =
      TEST.stream().map(batch -> Replay.of(MODEL, batch)).toList();
  private static final double LABORATORY_NOISE = 0.1;

  /** Three standard errors of a rate of 0.9, from 100 training and 300 test batches. */
  private static final double CHANCE = 3 * Math.sqrt(0.09 / 100 + 0.09 / 300);

  private static Map<String, double[]> results() {
    Random random = new Random(1);
    return Stream.concat(TRAIN.stream(), TEST.stream())
        .collect(
            Collectors.toMap(
                BatchData::id,
                batch ->
                    new double[] {
                      random.nextGaussian(),
                      IntStream.range(batch.size() * 65 / 100, batch.size() * 75 / 100)
                              .mapToDouble(sample -> batch.values()[sample][0])
                              .average()
                              .orElseThrow()
                          + LABORATORY_NOISE * random.nextGaussian()
                    }));
  }

  private static QualityForecast strength(Replay replay, double share) {
    return (share < 1
            ? replay.samples().get((int) (share * replay.batch().size())).forecast().quality()
            : replay.ending().summary().quality())
        .get(1);
  }

  private static double truth(Replay replay) {
    return RESULTS.get(replay.batch().id())[1];
  }

  private static double mean(ToDoubleFunction<Replay> figure) {
    return REPLAYS.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static BatchData withForce(BatchData batch, int from, DoubleUnaryOperator change) {
    double[][] values = Stream.of(batch.values()).map(double[]::clone).toArray(double[][]::new);
    Stream.of(values).skip(from).forEach(row -> row[0] = change.applyAsDouble(row[0]));
    return new BatchData(batch.id(), batch.variables(), batch.seconds(), values);
  }

  @Test
  void theErrorFallsToNearTheLaboratorysAndLuckIsNotPredicted() {
    assertThat(Math.sqrt(mean(replay -> Math.pow(strength(replay, 1).value() - truth(replay), 2))))
        .isLessThan(1.4 * LABORATORY_NOISE);
    assertThat(MODEL.qualities()).extracting(Quality::isPredictable).containsExactly(false, true);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.25, 0.5, 1})
  void intervalsAndChancesHold(double share) {
    double inside =
        mean(
            replay ->
                truth(replay) >= strength(replay, share).low()
                        && truth(replay) <= strength(replay, share).high()
                    ? 1
                    : 0);

    assertThat(inside).isCloseTo(0.9, within(CHANCE)).isLessThan(0.99);
    assertThat(mean(replay -> strength(replay, share).chanceOutside()))
        .isCloseTo(mean(replay -> truth(replay) < 9 ? 1 : 0), within(CHANCE));
  }

  @Test
  void theTimeLeftAndTheCourseLieWithinTheirBands() {
    BatchMonitor monitor = new BatchMonitor(MODEL);
    double timeInside =
        mean(
            replay -> {
              Forecast forecast = replay.samples().get(40).forecast();
              return replay.secondsLeft(40) >= forecast.remainingLowSeconds()
                      && replay.secondsLeft(40) <= forecast.remainingHighSeconds()
                  ? 1
                  : 0;
            });
    double courseInside =
        mean(
            replay -> {
              List<ExpectedCourse> course = new ArrayList<>();
              Replay.of(
                  monitor,
                  replay.batch(),
                  (state, sample) ->
                      course.addAll(sample == 45 ? monitor.course(state) : List.of()));
              ExpectedCourse force = course.get(0);
              int dwell =
                  (int)
                      DoubleStream.of(force.progress()).filter(progress -> progress < 0.7).count();
              double value =
                  replay.batch().values()[45 + (int) Math.round(force.secondsAhead()[dwell])][0];
              return value >= force.low()[dwell] && value <= force.high()[dwell] ? 1 : 0;
            });

    assertThat(timeInside).isCloseTo(0.9, within(CHANCE)).isLessThan(0.99);
    assertThat(courseInside).isCloseTo(0.9, within(CHANCE)).isLessThan(0.99);
  }

  @Test
  void aStrangeBatchIsMarkedFromThenOnAndNothingLooksAhead() {
    Replay strange = Replay.of(MODEL, withForce(TEST.get(0), 40, force -> force + 5));

    assertThat(strange.samples().subList(0, 40)).isEqualTo(REPLAYS.get(0).samples().subList(0, 40));
    assertThat(strength(strange, 1).farFromTraining()).isTrue();
    assertThat(mean(replay -> strength(replay, 1).farFromTraining() ? 1 : 0)).isLessThan(0.03);
  }

  @Test
  void aMissingVariableWidensTheInterval() {
    QualityForecast blind =
        strength(Replay.of(MODEL, withForce(TEST.get(0), 0, force -> Double.NaN)), 1);
    QualityForecast seeing = strength(REPLAYS.get(0), 1);

    assertThat(blind.high() - blind.low()).isGreaterThan(2 * (seeing.high() - seeing.low()));
  }

  @Test
  void aBatchThatIsSavedAtEverySampleGetsTheSameForecasts() throws IOException {
    BatchMonitor monitor = new BatchMonitor(MODEL);
    BatchData batch = withForce(TEST.get(1), 30, force -> 2 * force);
    Replay unbroken = Replay.of(MODEL, batch);
    BatchState state = monitor.start();
    for (int sample = 0; sample < batch.size(); sample++) {
      assertThat(monitor.advance(state, batch.seconds()[sample], batch.values()[sample]).forecast())
          .isEqualTo(unbroken.samples().get(sample).forecast());
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      state.writeTo(new DataOutputStream(bytes));
      state =
          BatchState.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    assertThat(monitor.end(state, batch.duration()).summary())
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(unbroken.ending().summary());
  }
}
