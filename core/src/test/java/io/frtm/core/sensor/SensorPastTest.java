package io.frtm.core.sensor;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.FaultPattern;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import io.frtm.core.smoothing.SmootherState;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SensorPastTest {
  private static final int ONSET = 100;
  private static final int TRIALS = 300;
  private static final SensorRange RANGE = new SensorRange(0, 100, -100, 200, 1);

  /** Noise of deviation 1, under a smoother that is about three samples wide. */
  private static final Signal SIGNAL = new Signal("x", 0, 1, 80, 3, 10, false, 0.674);

  /** The first settled diagnosis from the third sample of a fault on, as an alarm would take it. */
  private static Diagnosis diagnosis(FaultPattern pattern, double valve, Random random) {
    Smoother smoother = new Smoother(new Signals(List.of(SIGNAL), 100, 100), 2);
    SmootherState state = new SmootherState(1);
    SensorPast past = new SensorPast();
    double[] innovation = new double[1];
    double period = 4 + 5 * random.nextDouble();
    for (int sample = 0; ; sample++) {
      int since = sample - ONSET;
      double value =
          20
              + 0.3 * sample
              + 0.001 * sample * sample
              + random.nextGaussian() * (since >= 0 && pattern == FaultPattern.NOISY ? 4 : 1);
      value +=
          since < 0
              ? 0
              : switch (pattern) {
                case SPIKE -> since < 4 ? -15 : 0;
                case OFFSET -> -10;
                case OSCILLATING -> 5 * Math.sin(2 * Math.PI * since / period);
                default -> 0;
              };
      value += valve * (1 - Math.exp(-Math.max(0, since + 32) / 4.0));
      smoother.add(state, sample, new double[] {value}, innovation);
      past.add(RANGE, SIGNAL, sample, value, innovation[0]);
      if (since >= 3 && (past.waveform().settled() || since == 22)) {
        return past.waveform();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIKE", "OFFSET", "OSCILLATING", "NOISY"})
  void aPatternOnACurvedTrendIsNamed(FaultPattern pattern) {
    assertNamed(pattern, 0);
  }

  @Test
  void aValveThatOpenedEarlierIsNotTakenForTheOnset() {
    assertNamed(FaultPattern.OSCILLATING, 200);
  }

  private static void assertNamed(FaultPattern pattern, double valve) {
    Random random = new Random(1);
    boolean low = pattern == FaultPattern.SPIKE || pattern == FaultPattern.OFFSET;
    Map<String, Long> named =
        Stream.generate(() -> diagnosis(pattern, valve, random))
            .limit(TRIALS)
            .collect(
                Collectors.groupingBy(
                    found -> found.pattern() + " " + found.high(), Collectors.counting()));

    assertThat(named.get(pattern + " " + !low)).as("%s", named).isGreaterThan(TRIALS * 90L / 100);
  }

  @Test
  void aDriftBackFromAStepHasItsOwnDirection() {
    SensorPast past = new SensorPast();
    double[] values = {0, 0, 0, 0, 0, 0, 900, 900, 900, 890, 880};
    for (int sample = 0; sample < values.length; sample++) {
      past.add(RANGE, SIGNAL, sample, values[sample], 0);
    }

    assertThat(past.turn()).isEqualTo(new Diagnosis(FaultPattern.OFFSET, false, true));
  }

  @Test
  void repeatsCountInUsualIntervalsAndNotAtRest() {
    assertThat(repeats(50, 0, 1, 2, 3)).isEqualTo(3);
    assertThat(repeats(50, 0, 0.25, 0.5, 0.75, 1)).as("polled more often").isEqualTo(1);
    assertThat(repeats(50, 0, 60)).as("across a gap").isEqualTo(1);
    assertThat(repeats(100, 0, 1, 2, 3)).as("saturated").isZero();
    assertThat(repeats(0, 0, 1, 2, 3)).as("shut").isZero();
  }

  private static double repeats(double value, double... times) {
    SensorPast past = new SensorPast();
    Arrays.stream(times).forEach(seconds -> past.add(RANGE, SIGNAL, seconds, value, 0));
    return past.repeats();
  }
}
