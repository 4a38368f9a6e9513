package io.frtm.trainer.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.evidence.ChartEvidence;
import io.frtm.core.evidence.Evidence;
import io.frtm.trainer.engine.BatchKey;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Thresholds on peaks that are exponential, so that the rate of any threshold is known. */
class AlarmFitTest {
  private static final List<Evidence> KINDS = List.of(ChartEvidence.T2, ChartEvidence.SPE);
  private final Random random = new Random(1);

  private AlarmFit fit(int batches, int hidden) {
    return new AlarmFit(
        KINDS,
        List.of(),
        IntStream.range(0, batches)
            .mapToObj(
                i ->
                    new AlarmFit.Witness(
                        new BatchKey(false, "b" + i),
                        i % 5,
                        false,
                        new Conduct(
                            Map.of("t2", peak(i < hidden ? 500 : 1), "spe", peak(1)), List.of())))
            .toList(),
        false);
  }

  private double[] peak(double least) {
    return new double[] {least - Math.log(random.nextDouble())};
  }

  private static double trueRate(Rules rules) {
    return 1
        - KINDS.stream()
            .mapToDouble(kind -> 1 - Math.exp(1 - rules.thresholds().get(kind.key())[0]))
            .reduce(1, (a, b) -> a * b);
  }

  @Test
  void allKindsTogetherKeepTheRateOnAverage() {
    double mean =
        IntStream.range(0, 200)
            .mapToDouble(run -> trueRate(fit(119, 0).rules(0.05, false)))
            .average()
            .orElseThrow();
    // One fit's rate has an SD of 0.02, so the mean of 200 has one of 0.0014.
    assertThat(mean).isCloseTo(0.05, within(0.005));
  }

  @Test
  void faultyBatchesAreNamedAndDoNotLiftTheThresholdOverThemselves() {
    AlarmFit fit = fit(120, 8);
    assertThat(fit.faulty())
        .extracting(BatchKey::id)
        .containsExactlyInAnyOrder("b0", "b1", "b2", "b3", "b4", "b5", "b6", "b7");
    assertThat(fit.rules(0.05, false).thresholds().get("t2")[0]).isLessThan(8);
  }
}
