package io.frtm.simulation.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.InputException;
import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StudySimulatorTest {
  @ParameterizedTest
  @CsvSource({"M1, 0.25, 0.01", "M2, 0.0625, 0.0025", "M3, 0.03125, 0.00125"})
  void goodBatchesHaveThePapersSpread(Misalignment level, double durationSd, double endSd) {
    StudySimulator simulator = new StudySimulator(Scenario.S2, level, 1);
    SummaryStatistics durations = new SummaryStatistics();
    SummaryStatistics ends = new SummaryStatistics();
    SummaryStatistics noise = new SummaryStatistics();
    for (BatchData batch : simulator.good("good", 1000)) {
      StudyCurve truth = simulator.truth(batch.id(), null);
      durations.addValue(batch.duration());
      ends.addValue(truth.position(batch.duration()));
      noise.addValue(batch.values()[40][0] - truth.value(batch.seconds()[40]));
    }
    assertThat(durations.getMean()).isCloseTo(10, within(0.03));
    assertThat(durations.getStandardDeviation()).isCloseTo(durationSd, withinPercentage(8));
    assertThat(ends.getMean()).isCloseTo(0.95, within(0.002));
    assertThat(ends.getStandardDeviation()).isCloseTo(endSd, withinPercentage(8));
    assertThat(noise.getStandardDeviation()).isCloseTo(0.2, withinPercentage(8));
  }

  @ParameterizedTest
  @EnumSource(Scenario.class)
  void goodBatchesOnlyMoveForward(Scenario scenario) {
    StudySimulator simulator = new StudySimulator(scenario, Misalignment.M1, 2);
    for (BatchData batch : simulator.good("good", 300)) {
      StudyCurve truth = simulator.truth(batch.id(), null);
      assertThat(Arrays.stream(batch.seconds()).map(truth::position).toArray()).isSorted();
    }
  }

  /** The rows are the paper's table of shifts at d = 0.5; the formulas are as it prints them. */
  @ParameterizedTest
  @CsvSource({
    "S1, A, 0.3, 0, 0.5, 1", "S1, B, 0.3, 10, 0, 0", "S1, C, 0.3, 5, 0.25, 0.5",
    "S2, A, 0.3, 0, 0.75, 1", "S2, B, 0.3, 10, 0, 0", "S2, C, 0.3, 5, 0.375, 0.5",
    "S1, A, 0.6, 0, 0.75, 2", "S1, B, 0.6, 40, 0, 0", "S1, C, 0.6, 20, 0.375, 1",
    "S2, A, 0.6, 0, 1, 2", "S2, B, 0.6, 40, 0, 0", "S2, C, 0.6, 20, 0.5, 1"
  })
  void shiftsFollowThePapersFormulas(
      Scenario scenario, Shift.Kind kind, double change, double g, double h2, double end) {
    StudySimulator simulator = new StudySimulator(scenario, Misalignment.M1, 3);
    StudyCurve good = simulator.truth("b", null);
    StudyCurve shifted = simulator.truth("b", new Shift(kind, 0.5, change));
    double onset = shifted.onset();
    double duration = good.duration();
    // τ is linear in time, so the two change points fix it.
    double early = simulator.truth("b", new Shift(kind, 0.5, 0.3)).onset();
    double late = simulator.truth("b", new Shift(kind, 0.5, 0.6)).onset();
    double amplitude = good.value(7) / StudyCurve.shape(good.position(7));
    double h1 = (h2 - h2 * change) / (1 - change * change);
    double h3 = h2 * change - h1 * change * change;

    assertThat(shifted.duration()).isCloseTo(duration + end, within(1e-12));
    assertThat(shifted.value(onset - 0.01)).isEqualTo(good.value(onset - 0.01));
    for (double x = onset; x < shifted.duration(); x += 0.37) {
      double share = (x - onset) / (duration + end - onset);
      double stretched = duration * (share * (1 - onset / duration) + onset / duration);
      double tau = 0.3 + 0.3 * (stretched - early) / (late - early);
      double t = good.position(stretched) + tau * tau * h1 - tau * h2 + h3;
      double value = amplitude * StudyCurve.shape(t) + g * (t - good.position(onset));
      assertThat(shifted.position(x)).isCloseTo(t, within(1e-9));
      assertThat(shifted.value(x)).isCloseTo(value, within(1e-7));
    }
  }

  @Test
  void aBatchIsFixedBySeedAndId() {
    double[][] values = draw(1, "a");
    assertThat(draw(1, "a")).isDeepEqualTo(values);
    assertThat(draw(2, "a")[0]).isNotEqualTo(values[0]);
    assertThat(draw(1, "b")[0]).isNotEqualTo(values[0]);
  }

  @Test
  void shiftsOutsideThePapersTableAreRefused() {
    assertThatThrownBy(() -> new Shift(Shift.Kind.A, 0.5, 0.4)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new Shift(Shift.Kind.A, 0, 0.3)).isInstanceOf(InputException.class);
  }

  private static double[][] draw(long seed, String id) {
    return new StudySimulator(Scenario.S1, Misalignment.M1, seed).batch(id, null).data().values();
  }
}
