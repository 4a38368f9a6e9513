package io.frtm.simulation.reactor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.simulation.SimulatedBatch;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReactorSimulatorTest {
  private static List<SimulatedBatch> good(int count, Complication... complications) {
    return new ReactorSimulator(Set.of(complications), 1).train(count).toList();
  }

  private static DescriptiveStatistics over(
      List<SimulatedBatch> batches, ToDoubleFunction<BatchData> figure) {
    return new DescriptiveStatistics(
        batches.stream().map(SimulatedBatch::data).mapToDouble(figure).toArray());
  }

  private static double[] during(BatchData batch, String stage, Sensor sensor) {
    return IntStream.range(0, batch.size())
        .filter(sample -> stage.equals(batch.situations().get(sample).stage()))
        .mapToDouble(sample -> batch.values()[sample][sensor.column()])
        .toArray();
  }

  private static double minutes(BatchData batch, String stage) {
    return during(batch, stage, Sensor.TEMP).length / 4.0;
  }

  private static List<String> stages(BatchData batch) {
    List<String> all = batch.situations().stream().map(Situation::stage).toList();
    return IntStream.range(0, all.size())
        .filter(i -> i == 0 || !all.get(i).equals(all.get(i - 1)))
        .mapToObj(all::get)
        .toList();
  }

  @Test
  void goodBatchesFollowTheRecipeAndDiffer() {
    List<SimulatedBatch> batches = good(40);

    assertThat(batches)
        .allSatisfy(
            batch ->
                assertThat(stages(batch.data()))
                    .containsExactly(
                        "charge", "wait", "heat", "feed", "cure", "wait", "cool", "discharge"));
    assertThat(batches.stream().map(batch -> batch.data().began()).toList())
        .isSorted()
        .doesNotHaveDuplicates();
    DescriptiveStatistics hours = over(batches, batch -> batch.duration() / 3600);
    assertThat(hours.getMean()).isBetween(4.5, 5.5);
    assertThat(hours.getStandardDeviation()).isGreaterThan(0.08);
  }

  @Test
  void whatIsFedShowsInTheLevel() {
    for (SimulatedBatch batch : good(10, Complication.HOLDS)) {
      double kilograms = DoubleStream.of(during(batch.data(), "feed", Sensor.FEED)).sum() / 240;
      double[] level = during(batch.data(), "feed", Sensor.LEVEL);

      assertThat(level[level.length - 1] - level[0]).isCloseTo(kilograms / 50, within(1.2));
    }
  }

  @Test
  void theJacketTakesTheHeatOfReactionAndHoldsTheSetPoint() {
    for (SimulatedBatch batch : good(10)) {
      assertThat(during(batch.data(), "feed", Sensor.TEMP)[280]).isCloseTo(80, within(1.5));
      assertThat(during(batch.data(), "feed", Sensor.JACKET)[280]).isLessThan(70);
    }
  }

  @Test
  void waitsHoldsVesselsAndFoulingChangeThePace() {
    ToDoubleFunction<BatchData> waited = batch -> minutes(batch, "wait");
    assertThat(over(good(40, Complication.WAITS), waited).getStandardDeviation())
        .isGreaterThan(10 * over(good(40), waited).getStandardDeviation());
    assertThat(good(40, Complication.HOLDS))
        .filteredOn(batch -> batch.data().situations().stream().anyMatch(Situation::held))
        .hasSizeBetween(12, 28);
    assertThat(good(100, Complication.FOUR_VESSELS, Complication.RARE_VESSEL))
        .filteredOn(batch -> "R4".equals(batch.data().situations().get(0).unit()))
        .hasSize(5);
    List<SimulatedBatch> fouled = good(200, Complication.FOULING);
    ToDoubleFunction<BatchData> cooled = batch -> minutes(batch, "cool");
    assertThat(over(fouled.subList(160, 200), cooled).getMean())
        .isGreaterThan(1.15 * over(fouled.subList(0, 40), cooled).getMean());
  }

  @ParameterizedTest
  @EnumSource(ReactorFault.class)
  void aFaultBeginsAtItsOnsetAndInItsVariable(ReactorFault fault) {
    for (int seed = 0; seed < 10; seed++) {
      ReactorSimulator plant =
          new ReactorSimulator(Set.of(Complication.WAITS, Complication.HOLDS), seed);
      SimulatedBatch faulty = plant.batch("a", fault);
      double[][] healthy = plant.batch("a", null).data().values();
      double[][] values = faulty.data().values();
      int onset = (int) (faulty.onset() / 15);

      assertThat(Arrays.copyOf(values, onset)).isEqualTo(Arrays.copyOf(healthy, onset));
      int column =
          ReactorSimulator.VARIABLES.indexOf(
              Objects.requireNonNullElse(faulty.symptom().variable(), "jacket"));
      assertThat(values[onset + 3][column]).isNotEqualTo(healthy[onset + 3][column]);
      assertThat(stages(faulty.data()).contains("cure"))
          .isEqualTo(fault != ReactorFault.SKIPPED_STAGE);
    }
  }

  @Test
  void awkwardSensorsRepeatSaturateAndPause() {
    BatchData batch =
        good(
                1,
                Complication.COARSE,
                Complication.SATURATING,
                Complication.ON_CHANGE,
                Complication.GAPS)
            .get(0)
            .data();

    assertThat(DoubleStream.of(during(batch, "feed", Sensor.TEMP)).distinct().count())
        .isLessThan(15);
    assertThat(DoubleStream.of(during(batch, "cure", Sensor.POWER)).distinct().count())
        .isLessThan(60);
    assertThat(
            DoubleStream.of(during(batch, "heat", Sensor.JACKET))
                .filter(value -> value == 100)
                .count())
        .isGreaterThan(20);
    assertThat(batch.size()).isLessThan((int) (batch.duration() / 15) - 2);
  }
}
