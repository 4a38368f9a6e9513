package io.frtm.simulation.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  @Test
  void aProportionHasWilsonsInterval() {
    // (p + z²/2n ± z √(p(1 - p)/n + z²/4n²)) / (1 + z²/n), with z = 1.96.
    assertThat(Estimate.proportion(81, 263).low()).isCloseTo(0.2553, within(5e-5));
    assertThat(Estimate.proportion(81, 263).high()).isCloseTo(0.3662, within(5e-5));
    assertThat(Estimate.proportion(0, 20).low()).isZero();
    assertThat(Estimate.proportion(0, 20).high()).isCloseTo(0.1611, within(5e-5));
  }

  @Test
  void aMeanHasStudentsIntervalAndSkipsWhatDoesNotExist() {
    Estimate mean = Estimate.meanShare(DoubleStream.of(0.4, Double.NaN, 0.5, 0.6));

    assertThat(mean.count()).isEqualTo(3);
    assertThat(mean.high()).isCloseTo(0.5 + 4.3027 * 0.1 / Math.sqrt(3), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"5, NaN, NaN", "6, 1, 6", "10, 2, 9", "100, 40, 61"})
  void aMedianHasTheSignTestsInterval(int count, Double low, Double high) {
    Estimate median = Estimate.median(IntStream.rangeClosed(1, count).asDoubleStream());

    assertThat(median.value()).isEqualTo((count + 1) / 2.0);
    assertThat(List.of(median.low(), median.high())).containsExactly(low, high);
  }
}
