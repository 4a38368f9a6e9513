package io.frtm.trainer.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import io.frtm.core.settings.Settings;
import io.frtm.core.stage.Stage;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.InProcessEngine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SurveyPassTest {
  private static final List<String> VARIABLES = List.of("x");

  /** A ramp of 40 samples, a level wait of log-normal length, and a drain of three samples. */
  private static BatchData batch(int number, String unit, double slowness, double level) {
    Random random = new Random(31L * number + 7_000_000_007L * number);
    int wait = 2 + (int) (20 * Math.exp(0.9 * random.nextGaussian()));
    int size = 40 + wait + 3;
    double[] seconds = new double[size];
    Arrays.setAll(seconds, i -> i + (slowness - 1) * Math.min(i, 39));
    return new BatchData(
        "b" + number,
        VARIABLES,
        seconds,
        IntStream.range(0, size)
            .mapToObj(i -> new double[] {Math.min(i, 40) + level + 0.1 * random.nextGaussian()})
            .toArray(double[][]::new),
        IntStream.range(0, size)
            .mapToObj(
                i -> new Situation(unit, i < 40 ? "Ramp" : i < 40 + wait ? "Wait" : "Drain", false))
            .toList(),
        Double.NaN);
  }

  private static List<BatchData> batches() {
    return IntStream.range(0, 40)
        .mapToObj(number -> number < 35 ? batch(number, "R1", 1, 0) : batch(number, "R2", 1.2, 5))
        .collect(Collectors.toList());
  }

  private static Survey survey(List<BatchData> batches, double maxGap) {
    SurveyOptions options =
        new SurveyOptions(
            VARIABLES, false, Settings.defaults(), 1, Set.of(), Set.of(), Set.of(), maxGap);
    return new InProcessEngine(batches, List.of()).run(new SurveyPass(options)).get(Group.ONLY);
  }

  @Test
  void stagesWaitsAndAVesselWithFiveBatchesAreFoundAsTheyWereMade() {
    Survey survey = survey(batches(), Double.NaN);

    assertThat(survey.plan().stages())
        .extracting(Stage::name)
        .containsExactly("Ramp", "Wait", "Drain");
    assertThat(IntStream.range(0, 3).mapToObj(stage -> survey.segment(stage).span()))
        .containsExactly(Frame.Span.STAGE, Frame.Span.WAIT, Frame.Span.WAIT);
    Map<String, UnitShift> shifts = survey.segment(0).shifts().get(0);
    assertThat(shifts.get("r2").slowness() / shifts.get("r1").slowness())
        .isCloseTo(1.2, within(0.01));
    assertThat(shifts.get("r2").levelAt(0, 0.5) - shifts.get("r1").levelAt(0, 0.5))
        .isCloseTo(5, within(0.1));
  }

  @Test
  void aBatchWithAStrayTimeStampIsLeftOutByName() {
    List<BatchData> batches = batches();
    double[] seconds = batches.get(3).seconds();
    seconds[seconds.length - 1] = 1e9;

    assertThat(survey(batches, Double.NaN).leftOut())
        .singleElement()
        .satisfies(
            batch ->
                assertThat(batch.batchId() + ": " + batch.reason())
                    .contains("b3: it ran", "the limit is 10 times"));
  }

  @Test
  void aMaxGapBelowTheSamplingIntervalIsRefused() {
    assertThatThrownBy(() -> survey(batches(), 0.5))
        .hasMessageContaining("--max-gap is shorter than the usual time between the values of 'x'");
    assertThat(survey(batches(), 1.5).notes()).isEmpty();
  }
}
