package io.frtm.core.registration.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.AlignerState;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import io.frtm.core.smoothing.SmootherState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExactAlignerTest {
  private static final int STEPS = 100;
  private static final Settings DEFAULTS = Settings.defaults();

  @ParameterizedTest
  @ValueSource(strings = {"1", "2", "3", "4", "5", "6"})
  void isAsCloseToTheTruthAsFuncharts(String id) throws IOException {
    List<double[]> template = reference("curves.csv", "template");
    List<double[]> curve = reference("curves.csv", id);
    int steps = template.size() - 1;
    double typical = 10;
    // funcharts had λ = 1e-5 on slopes ten times ours.
    Alignment alignment =
        new Alignment(template(smooth(template, 1, steps), steps), Band.open(), 1e-3);
    Warping warping = new Warping();

    new ExactAligner(alignment, DEFAULTS).alignFinished(smooth(curve, typical, steps), warping);

    List<double[]> truth = reference("warpings.csv", id);
    double ours = rms(truth, row -> warping.clockAt(row[0], steps) * typical / steps - row[1]);
    double theirs = rms(truth, row -> row[2] - row[1]);
    assertThat(ours).isLessThan(theirs + 0.005);
  }

  @Test
  void followsARunningBatchThatFallsBehind() {
    DoubleUnaryOperator position = time -> time - 0.25 * time * time;
    Band band = new Band(ramp(-0.2), ramp(0.2));
    ExactAligner aligner = new ExactAligner(new Alignment(waves(), band, 1e-3), DEFAULTS);
    Warping warping = new Warping();

    for (double until : new double[] {0.4, 0.6, 0.8}) {
      aligner.align(new AlignerState(), batch(position, until), warping);

      assertThat(warping.endClock()).isCloseTo(until * STEPS, within(1e-6));
      assertThat(warping.endPosition()).isCloseTo(position.applyAsDouble(until), within(0.011));
    }
  }

  @Test
  void endsInTheBandUntilASteadyPaceRelaxesIt() {
    float[] lower = ramp(-0.1);
    Settings tolerant = DEFAULTS.with(Setting.BAND_PACE_TOLERANCE, 0.5);
    ExactAligner aligner =
        new ExactAligner(new Alignment(waves(), new Band(lower, ramp(0.1)), 1e-3), tolerant);
    DoubleUnaryOperator slow = time -> 0.8 * time;
    AlignerState followed = new AlignerState();
    for (int step = 0; step <= 70; step++) {
      aligner.advance(followed, batch(slow, (double) step / STEPS));
    }
    Warping warping = new Warping();

    aligner.align(new AlignerState(), batch(slow, 0.7), warping);
    assertThat(warping.endPosition()).isCloseTo(lower[70], within(1e-6));
    aligner.align(followed, batch(slow, 0.7), warping);
    assertThat(warping.endPosition()).isCloseTo(0.56, within(0.011));
  }

  @Test
  void keepsTheSlopeWithinItsBounds() {
    Settings narrow =
        DEFAULTS.with(Setting.EXACT_LEAST_SLOPE, 0.9).with(Setting.EXACT_MOST_SLOPE, 1.1);
    Warping warping = new Warping();

    new ExactAligner(new Alignment(waves(), Band.open(), 0), narrow)
        .alignFinished(batch(time -> time + 0.5 * time * (1 - time), 1), warping);

    DoubleSummaryStatistics slopes =
        IntStream.range(1, warping.size())
            .mapToDouble(
                knot ->
                    (warping.clock(knot) - warping.clock(knot - 1))
                        / (warping.position(knot) - warping.position(knot - 1))
                        / STEPS)
            .summaryStatistics();
    assertThat(slopes.getMin()).isBetween(0.9 - 1e-6, 0.92);
    assertThat(slopes.getMax()).isBetween(1.08, 1.1 + 1e-6);
  }

  @Test
  void theDistanceGrowsWithThePenalty() {
    Curves batch = batch(time -> time + 0.4 * time * (1 - time), 1);
    Warping warping = new Warping();
    double[] distances =
        DoubleStream.of(1e-4, 0.1, 100)
            .map(
                lambda -> {
                  Aligner aligner =
                      new ExactAligner(new Alignment(waves(), Band.open(), lambda), DEFAULTS);
                  aligner.alignFinished(batch, warping);
                  return aligner.distance(batch, warping);
                })
            .toArray();

    assertThat(distances).isSorted();
    assertThat(distances[0]).isLessThan(distances[2] / 100);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, Double.NaN})
  void flatOrMissingCurvesKeepTheUsualPace(double level) {
    Template flat = template(smooth(sample(time -> 3, 1), 1, STEPS), STEPS);
    ExactAligner aligner = new ExactAligner(new Alignment(flat, Band.open(), 0), DEFAULTS);
    Warping warping = new Warping();

    for (double until : new double[] {0, 0.01, 0.02, 0.5}) {
      aligner.align(new AlignerState(), smooth(sample(time -> level, until), 1, STEPS), warping);

      double matched = warping.endPosition() - warping.position(0);
      // The first lattice, round whose path the others narrow, has nodes up to a step apart.
      assertThat(warping.endClock() - warping.clock(0)).isCloseTo(matched * STEPS, within(0.5));
      assertThat(warping.endPosition()).isCloseTo(until, within(0.101));
    }
  }

  private static double wave(double position) {
    return Math.sin(14 * position) + 0.5 * Math.cos(31 * position);
  }

  private static Template waves() {
    return template(batch(time -> time, 1), STEPS);
  }

  private static Curves batch(DoubleUnaryOperator position, double until) {
    return smooth(sample(position.andThen(ExactAlignerTest::wave), until), 1, STEPS);
  }

  private static List<double[]> sample(DoubleUnaryOperator curve, double until) {
    return IntStream.rangeClosed(0, (int) Math.round(until * STEPS))
        .mapToObj(step -> (double) step / STEPS)
        .map(time -> new double[] {time, curve.applyAsDouble(time)})
        .toList();
  }

  private static float[] ramp(double offset) {
    float[] ramp = new float[STEPS + 1];
    for (int step = 0; step <= STEPS; step++) {
      ramp[step] = (float) Math.max(0, Math.min(1, (double) step / STEPS + offset));
    }
    return ramp;
  }

  private static Curves smooth(List<double[]> points, double typical, int steps) {
    Signals signals =
        new Signals(List.of(new Signal("y", 0, 1, 1e-3, 5, 5, false, 0)), typical, steps);
    Smoother smoother = new Smoother(signals, Smoother.NO_SETTLING);
    SmootherState state = new SmootherState(1);
    points.forEach(
        point ->
            smoother.add(state, signals.clock(point[0]), new double[] {point[1]}, new double[1]));
    return state.curves();
  }

  private static Template template(Curves curves, int steps) {
    float[][] values = new float[1][steps + 1];
    float[][] slopes = new float[1][steps + 1];
    for (int row = 0; row <= steps; row++) {
      values[0][row] = curves.value(row, 0);
      slopes[0][row] = curves.slope(row, 0);
    }
    return new Template(values, slopes, new double[] {1}, new double[] {1}, steps);
  }

  private static double rms(List<double[]> rows, ToDoubleFunction<double[]> error) {
    return Math.sqrt(
        rows.stream().mapToDouble(error).map(gap -> gap * gap).average().orElseThrow());
  }

  private static List<double[]> reference(String file, String id) throws IOException {
    return Files.readAllLines(Path.of(System.getProperty("frtm.root"), "testdata/reference", file))
        .stream()
        .filter(line -> line.startsWith(id + ","))
        .map(line -> Stream.of(line.split(",")).skip(1).mapToDouble(Double::parseDouble).toArray())
        .toList();
  }
}
