package io.frtm.simulation.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.press.PressSimulator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FinishedRunChartTest {
  @Test
  void aRunIsStretchedAcrossMissingValues() {
    double[][] values = {{0}, {Double.NaN}, {30}, {78}};
    double[] stretched =
        StretchedRun.of(new BatchData("a", List.of("y"), new double[] {0, 5, 15, 39}, values));

    assertThat(stretched)
        .containsExactly(
            IntStream.range(0, 40).mapToDouble(point -> 2.0 * point).toArray(), within(1e-9));
  }

  /** One training set's rate has an SD of 0.022, so the mean of ten has 0.008 with the test's. */
  @Test
  void goodRunsAlarmAtTheRateAskedFor() {
    double rate =
        IntStream.range(0, 10)
            .mapToObj(PressSimulator::new)
            .flatMap(
                press -> {
                  FinishedRunChart chart =
                      new FinishedRunChart(
                          press.strokes("train", 100, null).map(SimulatedBatch::data).toList(),
                          0.05,
                          1);
                  return press.strokes("good", 200, null).map(chart::judge);
                })
            .mapToInt(verdict -> verdict.outcome().alarmed() ? 1 : 0)
            .average()
            .orElseThrow();

    assertThat(rate).isCloseTo(0.05, within(3 * 0.008));
  }
}
