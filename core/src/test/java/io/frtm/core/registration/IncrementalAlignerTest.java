package io.frtm.core.registration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Smoother;
import io.frtm.core.smoothing.SmootherState;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncrementalAlignerTest {
  private static final Template TEMPLATE = Shapes.template(Shapes::bumps, 100, 4);

  private final Warping warping = new Warping();

  /** Feeds a batch, and returns the largest error of its live position. */
  private double follow(Template template, Band band, DoubleUnaryOperator truth, double duration) {
    Aligner aligner =
        new IncrementalAligner(
            new Alignment(template, band, 1).withSmoothing(2), Settings.defaults());
    Smoother smoother = Shapes.smoother(100, 2);
    SmootherState curves = new SmootherState(1);
    AlignerState state = new AlignerState();
    double worst = 0;
    for (double clock = 0; clock <= duration; clock += 0.7) {
      smoother.add(
          curves, clock, new double[] {Shapes.bumps(truth.applyAsDouble(clock))}, new double[1]);
      aligner.advance(state, curves.curves());
      aligner.align(state, curves.curves(), warping);
      for (int knot = 1; knot < warping.size(); knot++) {
        assertThat(warping.position(knot)).isGreaterThan(warping.position(knot - 1));
        assertThat(warping.clock(knot)).isGreaterThan(warping.clock(knot - 1));
      }
      double expected = Math.max(0, Math.min(1, truth.applyAsDouble(clock)));
      worst = Math.max(worst, Math.abs(warping.endPosition() - expected));
    }
    return worst;
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void followsAKnownWarping(long seed) {
    Random random = new Random(seed);
    double duration = 70 + 60 * random.nextDouble();
    double bend = random.nextDouble() - 0.5;
    double start = 0.05 * random.nextDouble();
    DoubleUnaryOperator truth =
        clock -> start + (1 - start) * clock / duration * (1 + bend * (clock / duration - 1));
    assertThat(follow(TEMPLATE, Band.open(), truth, duration)).isLessThan(0.04);
    assertThat(warping.positionAt(duration / 2))
        .isCloseTo(truth.applyAsDouble(duration / 2), within(0.005));
  }

  @Test
  void aBatchThatOutlastsTheTemplateWaitsAtItsEnd() {
    follow(TEMPLATE, Band.open(), clock -> Math.min(1, clock / 100), 160);
    assertThat(warping.endPosition()).isEqualTo(1);
    assertThat(warping.endClock()).isCloseTo(100, within(8.0));
  }

  @Test
  void aFlatTemplateKeepsTheUsualPace() {
    Template flat = Shapes.template(position -> 0, 100, 4);
    assertThat(follow(flat, Band.open(), clock -> clock / 100, 90)).isLessThan(1e-3);
  }

  @Test
  void aBandThatNoPaceCanReachStillGivesAPath() {
    follow(TEMPLATE, new Band(new float[] {0.9f}, new float[] {0.95f}), clock -> clock / 100, 10);
    assertThat(warping.endPosition()).isBetween(0.3, 0.5);
  }

  @Test
  void theBandHoldsUntilThePaceHasBeenSteady() {
    Band band = new Band(new float[] {0.4f}, new float[] {0.6f});
    AdaptiveBand adaptive = new AdaptiveBand();
    for (int clock = 0; clock <= 9; clock++) {
      adaptive.update(Settings.defaults(), clock, clock * 0.005, 0.005);
    }
    assertThat(adaptive.lowerAt(band, 10)).isCloseTo(0.4, within(1e-6));
    adaptive.update(Settings.defaults(), 10, 0.05, 0.005);
    assertThat(adaptive.upperAt(band, 11)).isCloseTo(0.055 + 0.04, within(1e-9));
    adaptive.update(Settings.defaults(), 11, 0.2, 0.005);
    assertThat(adaptive.relaxed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void reusingAnotherAlignersWorkChangesNoWarping(long seed) {
    Random random = new Random(seed);
    Smoother smoother = Shapes.smoother(100, Smoother.NO_SETTLING);
    SmootherState state = new SmootherState(1);
    double duration = 80 + 40 * random.nextDouble();
    for (int clock = 0; clock <= duration; clock++) {
      smoother.add(
          state,
          clock,
          new double[] {Shapes.bumps(clock / duration) + 0.1 * random.nextGaussian()},
          new double[1]);
    }
    Curves curves = state.curves();
    Alignment first = new Alignment(TEMPLATE, Band.open(), 0.01);
    Aligner before = new IncrementalAligner(first, Settings.defaults());
    before.alignFinished(curves, warping);
    for (Alignment next :
        List.of(first.withLambda(300), first.withLambda(300).withSmoothing(9), first)) {
      Warping afresh = new Warping();
      new IncrementalAligner(next, Settings.defaults()).alignFinished(curves, afresh);
      assertThat(knots(afresh)).isNotEqualTo(knots(warping));
      Aligner aligner = new IncrementalAligner(next, Settings.defaults());
      aligner.realignFinished(before, curves, warping);
      assertThat(knots(warping)).isEqualTo(knots(afresh));
      before = aligner;
    }
  }

  private static double[] knots(Warping warping) {
    return IntStream.range(0, warping.size()).mapToDouble(warping::position).toArray();
  }
}
