package io.frtm.trainer.alarm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.alarm.Baseline;
import io.frtm.core.evidence.EvidenceKinds;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.survey.Roster;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BaselinesTest {
  private static final int STEPS = 60;
  private static final int BATCHES = 200;

  private interface Value {
    double at(int batch, int step);
  }

  private static EvidenceFit fit(String kind, Value value) {
    List<Row<Series>> rows = new ArrayList<>();
    float[] steps = PackedArrays.floats(IntStream.range(0, STEPS).asDoubleStream().toArray());
    float[] elapsed = new float[STEPS];
    Arrays.fill(elapsed, 1);
    for (int batch = 0; batch < BATCHES; batch++) {
      int number = batch;
      float[] values =
          PackedArrays.floats(
              IntStream.range(0, STEPS).mapToDouble(step -> value.at(number, step)).toArray());
      rows.add(
          new Row<>(
              key(batch), new Series(new int[STEPS], steps, elapsed, new float[][] {values})));
    }
    Roster roster = Roster.shuffled(rows.stream().map(Row::batch).toList(), 5, 1);
    return EvidenceFit.of(
            EvidenceKinds.byKey(kind),
            rows,
            roster,
            Map.of(0, new EvidenceFit.Ground(roster, STEPS - 1, 0)),
            Settings.defaults())
        .get(0);
  }

  private static BatchKey key(int batch) {
    return new BatchKey(false, "b" + batch);
  }

  @Test
  void aBaselineFindsAKnownLevelAndSpread() {
    Random random = new Random(1);
    Baseline baseline =
        fit("recent-offset", (batch, step) -> -3 + 0.1 * step + 2 * random.nextGaussian())
            .baselines()
            .get(0);

    // From 600 values, a median's standard error is 0.05 deviations, and the spread's 4 %.
    for (int step = 1; step < STEPS - 1; step++) {
      assertThat(baseline.standardise(step, -3 + 0.1 * step + 2)).isCloseTo(1, within(0.25));
    }
  }

  @Test
  void aValveThatOpensAtAboutOnePlaceIsNoExcessButTheSameElsewhereIs() {
    Random random = new Random(2);
    int[] opens = random.ints(BATCHES, 28, 33).toArray();
    opens[0] = 10;
    EvidenceFit fit =
        fit(
            "spike",
            (batch, step) -> (step == opens[batch] ? 5 : 1) + 0.01 * random.nextGaussian());

    assertThat(fit.peaks().remove(key(0))).isCloseTo(4, within(0.1));
    assertThat(fit.peaks().values()).allMatch(peak -> peak < 0.1);
  }

  @Test
  void hiddenLastingFaultsDoNotLiftTheCeiling() {
    EvidenceFit fit = fit("unrest", (batch, step) -> batch < BATCHES / 20 && step > 20 ? 2 : 0.5);

    assertThat(fit.baselines().get(0).standardise(40, 2)).isEqualTo(1.5);
  }
}
