package io.frtm.trainer.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.chart.ControlLimits;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitFitTest {
  private static final int STEPS = 20;

  /** T² is χ² with 4 degrees of freedom times the step, and SPE an independent χ² with 10. */
  private static List<LimitFit.Statistics> batches(int count, boolean withSpe) {
    Random random = new Random(1);
    double[] clocks = IntStream.rangeClosed(1, STEPS).asDoubleStream().toArray();
    return Stream.generate(
            () ->
                new LimitFit.Statistics(
                    clocks,
                    Arrays.stream(clocks)
                        .map(clock -> Math.log(clock * chiSquared(4, random)))
                        .toArray(),
                    Arrays.stream(clocks)
                        .map(clock -> withSpe ? Math.log(chiSquared(10, random)) : Double.NaN)
                        .toArray()))
        .limit(count)
        .toList();
  }

  private static double chiSquared(int degrees, Random random) {
    return DoubleStream.generate(random::nextGaussian).limit(degrees).map(z -> z * z).sum();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theLimitsLeaveAlphaOfAKnownDistributionOutside(boolean withSpe) {
    int count = 1000;
    ControlLimits limits = new LimitFit(batches(count, withSpe), STEPS).limits(0.05);

    double outside =
        IntStream.rangeClosed(1, STEPS)
            .mapToDouble(
                step ->
                    1
                        - new ChiSquaredDistribution(4)
                                .cumulativeProbability(limits.t2At(step) / step)
                            * (withSpe
                                ? new ChiSquaredDistribution(10)
                                    .cumulativeProbability(limits.speAt(step))
                                : 1))
            .average()
            .orElseThrow();
    // The fit aims at 0.92 α, or at Šidák's rate if that is higher, and the kernel widens the tail.
    double error = Math.sqrt(0.05 * 0.95 / (count * STEPS));
    assertThat(outside).isBetween(0.044 - 3 * error, 0.05 + 3 * error);
  }

  @Test
  void batchesThatWereNeverChartedAreRefused() {
    LimitFit.Statistics none = LimitFit.Statistics.of(List.of());

    assertThatThrownBy(() -> new LimitFit(List.of(none, none), STEPS))
        .hasMessageContaining("cannot chart its own batches");
  }
}
