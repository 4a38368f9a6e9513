package io.frtm.simulation.penicillin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.frtm.core.data.BatchData;
import io.frtm.input.Batches;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.simulation.SimulatedBatch;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PenicillinSimulatorTest {
  private static final PenicillinSimulator WHOLE =
      new PenicillinSimulator(CultureVariation.D1, 0.2, PenicillinSimulator.WHOLE_BATCH, 1);
  private static final List<BatchData> OURS = WHOLE.good("good", 10);

  @ParameterizedTest
  @CsvSource({
    "oxygen, dissolved_oxygen_concentration, 0.005",
    "co2, dissolved_co2_concentration, 0.12",
    "temperature, reactor_temperature, 0.05",
    "ph, ph, 0.02",
    "feed_rate, feed_rate, 0.002",
    "water_flow, cooling_heating_medium_flow_rate, 4"
  })
  void followsTheBenchmarkBatches(String ours, String theirs, double tolerance) {
    List<BatchData> benchmark = benchmark("base", "feed_rate", theirs);
    int column = benchmark.get(0).variables().indexOf(theirs);

    for (double sinceFeed : new double[] {-20, -10, 10, 30, 60, 150, 300, 410}) {
      assertThat(mean(OURS, PenicillinSimulator.VARIABLES.indexOf(ours), sinceFeed))
          .as("%s h after feeding starts", sinceFeed)
          .isCloseTo(mean(benchmark, column, sinceFeed), within(tolerance));
    }
  }

  @Test
  void gainsAsMuchVolumeAsTheBenchmarkBatches() {
    List<BatchData> benchmark = benchmark("base", "feed_rate", "fermentation_volume");
    int volume = PenicillinSimulator.VARIABLES.indexOf("volume");

    // Initial volumes scatter by 4 L, so a mean of ten says little; the gain says more.
    assertThat(mean(OURS, volume, 410) - mean(OURS, volume, -20))
        .isCloseTo(mean(benchmark, 1, 410) - mean(benchmark, 1, -20), within(0.3));
  }

  @Test
  void usesAsMuchBaseAsTheBenchmarkBatches() {
    int base = PenicillinSimulator.VARIABLES.indexOf("base_flow");
    double litres =
        OURS.stream()
                .flatMap(batch -> Stream.of(batch.values()))
                .mapToDouble(row -> row[base])
                .sum()
            * WHOLE.intervalHours()
            / 1000
            / OURS.size();

    assertThat(litres)
        .isCloseTo(
            mean(benchmark("base", "feed_rate", "cumulative_base_flow"), 1, 414),
            withinPercentage(10));
  }

  @Test
  void feedingStartsAndEndsAsInTheBenchmark() {
    List<BatchData> batches =
        new PenicillinSimulator(CultureVariation.D1, 0.2, 65, 2).good("good", 100);
    DescriptiveStatistics starts =
        new DescriptiveStatistics(
            batches.stream().mapToDouble(PenicillinSimulatorTest::feedStart).toArray());

    // Measured on the benchmark's 40 batches: 43.4 h, sd 3.0, then 416.7 h of feeding.
    assertThat(starts.getMean()).isCloseTo(43.4, within(1.0));
    assertThat(starts.getStandardDeviation()).isCloseTo(3.0, within(0.6));
    assertThat(OURS)
        .allSatisfy(
            batch -> assertThat(batch.duration() - feedStart(batch)).isCloseTo(416.7, within(0.5)));
  }

  @ParameterizedTest
  @CsvSource({
    "1, 10, co2, 1",
    "2, 2, water_flow, 1",
    "3, 10, agitator_power, -1",
    "4, 70, oxygen, -1",
    "5, 0.3, feed_rate, 1",
    "6, -0.1, oxygen, -1",
    "7, 60, feed_temperature, 1",
    "8, 0.025, base_flow, -1",
    "9, 20, ph, -1",
    "10, 90, ph, -1",
    "11, 0.5, water_flow, 1",
    "12, -0.1, water_flow, -1",
    "13, 50, temperature, 1",
    "14, 60, temperature, 1",
    "15, 0.25, co2, -1"
  })
  void aFaultMovesItsVariableFromTheOnsetOnly(int number, double size, String variable, int sign) {
    PenicillinSimulator simulator = new PenicillinSimulator(CultureVariation.D3, 0.2, 80, 3);
    BatchData good = simulator.good("b").data();
    SimulatedBatch faulty = simulator.faulty("b", FermenterFault.numbered(number), size, 60);
    int column = PenicillinSimulator.VARIABLES.indexOf(variable);
    double[][] values = faulty.data().values();

    assertThat(faulty.onset()).isEqualTo(60);
    assertThat(Arrays.copyOf(values, 301)).isDeepEqualTo(Arrays.copyOf(good.values(), 301));
    double change =
        IntStream.range(301, good.size())
            .mapToDouble(row -> values[row][column] - good.values()[row][column])
            .sum();
    assertThat(sign * change).isPositive();
  }

  @ParameterizedTest
  @EnumSource(FermenterFault.class)
  void theLargestFaultsStayFiniteToTheEnd(FermenterFault fault) {
    PenicillinSimulator simulator =
        new PenicillinSimulator(CultureVariation.D4, 5, PenicillinSimulator.WHOLE_BATCH, 4);
    for (int batch = 1; batch <= 2; batch++) {
      BatchData data = simulator.faulty("b", fault, fault.magnitudeOf(batch), 0).data();

      assertThat(Stream.of(data.values()).flatMapToDouble(Arrays::stream))
          .allMatch(value -> Double.isFinite(value) && value >= 0);
      assertThat(data.duration()).isBetween(300.0, 700.0);
    }
  }

  @Test
  void aFaultInTheFeedWaitsForFeeding() {
    SimulatedBatch batch = WHOLE.faulty("b", FermenterFault.FEED_GLUCOSE_STEP, 5, 10);

    assertThat(batch.onset()).isCloseTo(feedStart(batch.data()), within(0.25));
  }

  private static List<BatchData> benchmark(String prefix, String... variables) {
    String folder = System.getProperty("frtm.data", "");
    assumeTrue(!folder.isEmpty(), "needs the public data");
    ReadPlan plan =
        ReadPlan.survey(
            InputFiles.expand(List.of(Path.of(folder, "penicillin", "samples.csv")), note -> {}),
            ReadOptions.defaults().withVariables(Stream.of(variables).distinct().toList()));
    return Batches.read(plan, 1, rejection -> {}).stream()
        .filter(batch -> batch.id().startsWith(prefix))
        .toList();
  }

  private static double feedStart(BatchData batch) {
    int feed = batch.variables().indexOf("feed_rate");
    return IntStream.range(0, batch.size())
        .filter(row -> batch.values()[row][feed] > 0.01)
        .mapToDouble(row -> batch.seconds()[row])
        .findFirst()
        .orElseThrow();
  }

  /** The mean over batches, and over 4 h round a time after feeding starts. */
  private static double mean(List<BatchData> batches, int column, double sinceFeed) {
    return batches.stream()
        .flatMapToDouble(
            batch -> {
              double centre = feedStart(batch) + sinceFeed;
              return IntStream.range(0, batch.size())
                  .filter(row -> Math.abs(batch.seconds()[row] - centre) < 2)
                  .mapToDouble(row -> batch.values()[row][column]);
            })
        .average()
        .orElseThrow();
  }
}
