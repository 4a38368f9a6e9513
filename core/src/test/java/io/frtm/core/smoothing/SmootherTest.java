package io.frtm.core.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.BatchData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmootherTest {
  private static Signals signals(double penalty, double reach, double bridge, boolean held) {
    return new Signals(List.of(new Signal("x", 0, 1, penalty, reach, bridge, held, 0)), 100, 100);
  }

  private static Curves smooth(Signals signals, double... timesAndValues) {
    Smoother smoother = new Smoother(signals, 2);
    SmootherState state = new SmootherState(1);
    for (int i = 0; i < timesAndValues.length; i += 2) {
      smoother.add(state, timesAndValues[i], new double[] {timesAndValues[i + 1]}, new double[1]);
    }
    return state.curves();
  }

  @Test
  void theFilterGivesTheSplineThatRComputes() throws IOException {
    Path file = Path.of(System.getProperty("frtm.root"), "testdata/reference/spline.csv");
    List<double[]> rows =
        Files.readAllLines(file).stream()
            .skip(1)
            .map(line -> Arrays.stream(line.split(",")).mapToDouble(Double::parseDouble).toArray())
            .toList();
    SplineFilter filter = new SplineFilter();
    // The filter works in steps, a hundred to this curve, and the penalty goes with their cube.
    filter.restart(100 * rows.get(0)[0], rows.get(0)[1]);
    filter.mark();
    for (double[] row : rows.subList(1, rows.size())) {
      filter.predict(100 * row[0], 1e-5 * 1e6);
      filter.mark();
      filter.observe(row[1]);
    }
    for (int i = 0; i < rows.size(); i++) {
      assertThat(filter.markValue(i)).isCloseTo(rows.get(i)[2], within(1e-4));
      assertThat(100 * filter.markSlope(i)).isCloseTo(rows.get(i)[3], within(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void aLineComesBackWhateverTheSampling(long seed) {
    Random random = new Random(seed);
    Smoother smoother = new Smoother(signals(3, 10, 10, false), 2);
    SmootherState state = new SmootherState(1);
    for (double clock = 0; clock < 60; clock += random.nextInt(4) * random.nextDouble()) {
      smoother.add(state, clock, new double[] {2 - 0.25 * clock}, new double[1]);
    }
    Curves curves = state.curves();
    for (int column = 0; column < curves.columns(); column++) {
      assertThat((double) curves.value(column, 0)).isCloseTo(2 - 0.25 * column, within(1e-3));
    }
  }

  @Test
  void aHeldVariableStepsWhereAnotherWouldRamp() {
    assertThat(smooth(signals(1, 50, 50, true), 0, 1, 10, 3).value(9, 0)).isEqualTo(1);
    assertThat(smooth(signals(1, 50, 50, false), 0, 1, 10, 3).value(9, 0))
        .isCloseTo(2.8f, within(0.01f));
  }

  @Test
  void aLongGapStaysUnknown() {
    Curves curves = smooth(signals(1, 3, 10, false), 0, 1, 1, 1, 30, 5, 31, 5);
    assertThat(curves.value(3, 0)).isEqualTo(1);
    assertThat(curves.value(15, 0)).isNaN();
    assertThat(curves.value(30, 0)).isEqualTo(5);
  }

  @Test
  void theLikelihoodAsksForMoreSmoothingOfNoiseThanOfAWave() {
    Random random = new Random(1);
    double[] seconds = IntStream.range(0, 200).mapToDouble(i -> i / 2.0).toArray();
    double[][] noise =
        Arrays.stream(seconds)
            .mapToObj(t -> new double[] {random.nextGaussian()})
            .toArray(double[][]::new);
    double[][] wave =
        Arrays.stream(seconds).mapToObj(t -> new double[] {Math.sin(t)}).toArray(double[][]::new);
    Signals signals = signals(1, 3, 10, false);
    BiFunction<double[][], Double, Double> deviance =
        (values, penalty) -> {
          BatchData batch = new BatchData("a", List.of("x"), seconds, values);
          return SplineLikelihood.of(signals, 0, new double[] {penalty}, batch, batch)[0]
              .deviance();
        };
    assertThat(deviance.apply(noise, 30.0)).isLessThan(deviance.apply(noise, 0.01));
    assertThat(deviance.apply(wave, 0.01)).isLessThan(deviance.apply(wave, 30.0));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void aWholeBatchHasTheCurvesThatItsSamplesGiveOneByOne(long seed) {
    Random random = new Random(seed);
    Smoother smoother =
        new Smoother(
            signals(Math.pow(10, random.nextInt(5) - 3), 3, 6, false), Smoother.NO_SETTLING);
    double[] seconds = new double[200];
    double[][] values = new double[seconds.length][];
    SmootherState state = new SmootherState(1);
    for (int i = 0; i < seconds.length; i++) {
      // Equal times, several samples in a step, steps without one, and gaps that restart the
      // spline.
      double gap = random.nextInt(30) == 0 ? 8 : random.nextInt(4) * random.nextDouble();
      seconds[i] = (i == 0 ? 0 : seconds[i - 1] + gap);
      values[i] = new double[] {random.nextInt(10) == 0 ? Double.NaN : random.nextGaussian()};
      smoother.add(state, Signals.snap(seconds[i]), values[i], new double[1]);
    }
    Curves whole = smoother.smooth(new BatchData("b", List.of("x"), seconds, values), 1e6);
    Curves expected = state.curves();
    assertThat(whole.columns()).isEqualTo(expected.columns());
    for (int column = 0; column <= whole.columns(); column++) {
      assertThat(new float[] {whole.value(column, 0), whole.slope(column, 0)})
          .containsExactly(
              new float[] {expected.value(column, 0), expected.slope(column, 0)}, within(1e-4f));
    }
  }
}
