package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Status;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.settings.Method;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.Shift;
import io.frtm.simulation.paper.StudySimulator;
import io.frtm.trainer.ModelSummary;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models trained on the paper's simulation, where the truth is known. */
class MonitoringTest {
  private static final StudySimulator STUDY = new StudySimulator(Scenario.S1, Misalignment.M1, 7);
  private static final int TRAINED = 400;
  private static final Model MODEL =
      Watched.train(Method.FRTM, STUDY.good("train", TRAINED), List.of());
  private static final List<Watched> GOOD = Watched.all(MODEL, STUDY.good("good", 800));
  private static final BatchData QUIET =
      GOOD.stream().filter(batch -> batch.alarms().isEmpty()).findFirst().orElseThrow().batch();

  private static List<BatchData> faulty(
      String prefix, Shift.Kind kind, double severity, int count) {
    return STUDY.batches(prefix, count, new Shift(kind, severity, Shift.EARLY)).stream()
        .map(SimulatedBatch::data)
        .toList();
  }

  private static byte[] bytes(BatchState state) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    state.writeTo(new DataOutputStream(bytes));
    return bytes.toByteArray();
  }

  @Test
  void goodBatchesKeepToBothFalseAlarmRates() {
    // A batch's samples cross together, so the batches give the error, in training and here alike.
    double spread =
        new StandardDeviation()
            .evaluate(
                GOOD.stream().mapToDouble(batch -> Watched.outOfControl(List.of(batch))).toArray());
    assertThat(Watched.outOfControl(GOOD))
        .isCloseTo(0.05, within(2.6 * spread * Math.sqrt(1.0 / TRAINED + 1.0 / GOOD.size())));
    Chance chance = Chance.ofFalseAlarms(TRAINED, GOOD.size());
    assertThat(Watched.alarmed(GOOD)).isBetween(chance.least(), chance.most());
    assertThat(Watched.charted(GOOD)).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @EnumSource(Shift.Kind.class)
  void eachKindOfFaultIsCaught(Shift.Kind kind) {
    List<Watched> batches = Watched.all(MODEL, faulty("faulty", kind, 0.5, 40));
    assertThat(Watched.alarmed(batches)).isGreaterThanOrEqualTo(39);
    assertThat(Watched.outOfControl(batches)).isGreaterThan(0.55);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 20, 50})
  void aBatchJoinedLateIsChartedAndKeepsTheRate(int missed) {
    List<Watched> late =
        Watched.all(
            MODEL,
            GOOD.stream()
                .limit(300)
                .map(good -> Edits.between(good.batch(), missed, 100))
                .toList());
    assertThat(Watched.charted(late)).isGreaterThan(0.85);
    assertThat(Watched.alarmed(late))
        .isLessThanOrEqualTo(Chance.ofFalseAlarms(TRAINED, late.size()).most());
    List<BatchData> shifted =
        faulty("late", Shift.Kind.B, 1, 20).stream()
            .map(batch -> Edits.between(batch, missed, 100))
            .toList();
    assertThat(Watched.alarmed(Watched.all(MODEL, shifted))).isGreaterThanOrEqualTo(18);
  }

  @Test
  void aShiftInLevelIsNamedWithItsDirection() {
    assertThat(Watched.all(MODEL, faulty("level", Shift.Kind.B, 1, 40)))
        .extracting(batch -> batch.alarms().get(0).contributions().get(0))
        .filteredOn(top -> top.name().equals("y") && top.direction().equals("high"))
        .hasSizeGreaterThanOrEqualTo(30);
    Watched far = Watched.of(MODEL, Edits.values(QUIET, 0, (seconds, y) -> y - 1000));
    assertThat(far.alarms().get(0).cause()).isEqualTo(Cause.LEVEL);
    assertThat(far.alarms().get(0).contributions().get(0).direction()).isEqualTo("low");
  }

  @Test
  void aSuddenStepInOneOfManyVariablesTakesMostOfTheBlame() {
    Random random = new Random(1);
    List<BatchData> batches = new ArrayList<>();
    for (BatchData batch : STUDY.good("wide", 31)) {
      BatchData wide = batch;
      for (int extra = 1; extra <= 8; extra++) {
        wide = Edits.withVariable(wide, "noise " + extra, (seconds, y) -> random.nextGaussian());
      }
      batches.add(wide);
    }
    Model model = Watched.train(Method.FRTM, batches.subList(0, 30), List.of());
    BatchData stepped = Edits.values(batches.get(30), 3, (seconds, x) -> seconds > 5 ? x - 100 : x);
    Contribution top = Watched.of(model, stepped).alarms().get(0).contributions().get(0);
    assertThat(top.name() + " " + top.direction()).isEqualTo("noise 3 low");
    assertThat(top.share()).isGreaterThan(0.5);
  }

  @Test
  void progressIsNearerToTheTruthThanTheClockIs() {
    double error = 0;
    double clockError = 0;
    for (Watched watched : GOOD) {
      double seconds = watched.batch().seconds()[50];
      double truth = (STUDY.truth(watched.batch().id(), null).position(seconds) - 0.05) / 0.9;
      error += Math.abs(watched.samples().get(50).progress() - truth) / GOOD.size();
      clockError += Math.abs(seconds / MODEL.typicalSeconds() - truth) / GOOD.size();
    }
    assertThat(error).isLessThan(0.012).isLessThan(clockError / 3);
  }

  @Test
  void aBatchThatStopsEarlyOrRunsOnRaisesThatAlarm() {
    assertThat(Watched.of(MODEL, Edits.first(QUIET, 70)).causes())
        .containsExactly(Cause.ENDED_EARLY);
    Watched slow =
        Watched.of(
            MODEL, Edits.times(QUIET, seconds -> seconds < 9 ? seconds : 9 + 40 * (seconds - 9)));
    assertThat(slow.causes()).containsOnlyOnce(Cause.OVERRUN);
    assertThat(slow.samples().get(99).status()).isEqualTo(Status.OVERRUN);
    assertThat(slow.samples().get(99).alarmLevel()).isGreaterThan(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aBatchOfAFewSamplesIsNeverInControl(int samples) {
    Watched watched =
        Watched.of(MODEL, Edits.first(Edits.times(QUIET, seconds -> 20 * seconds), samples));
    assertThat(watched.statuses()).hasSize(samples).allMatch(status -> status == Status.WARMING_UP);
  }

  @Test
  void aBatchWithNoValuesOrNoBeginningIsUnscored() {
    assertThat(Watched.of(MODEL, Edits.values(QUIET, 0, (seconds, y) -> Double.NaN)).samples())
        .allMatch(sample -> "no_values".equals(sample.reason()));
    Watched joined = Watched.of(MODEL, Edits.first(Edits.times(QUIET, seconds -> seconds + 4), 30));
    assertThat(joined.samples().get(0).reason()).isEqualTo("joined_mid_run");
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void wildSamplesGiveFiniteFiguresAndASavedStateGoesOnAlike(long seed) throws IOException {
    Random random = new Random(seed);
    double[] wild = {Double.NaN, Double.POSITIVE_INFINITY, -1e300, 0, 1e9};
    BatchMonitor monitor = new BatchMonitor(MODEL);
    BatchState state = monitor.start();
    BatchState saved = monitor.start();
    for (double seconds = 0;
        seconds < 25;
        seconds += random.nextInt(3) * Math.pow(random.nextDouble(), 2 * seed)) {
      double[] values = {
        random.nextInt(20) == 0 ? wild[random.nextInt(5)] : 10 * random.nextDouble()
      };
      Assessment sample = monitor.advance(state, seconds, values);
      saved =
          BatchState.readFrom(new DataInputStream(new ByteArrayInputStream(bytes(saved.copy()))));
      assertThat(monitor.advance(saved, seconds, values)).isEqualTo(sample);
      assertThat(sample.alarmLevel()).isFinite();
      if (sample.status().isCharted()) {
        assertThat(
                sample.t2()
                    + sample.spe()
                    + sample.t2Limit()
                    + sample.speLimit()
                    + sample.remainingSeconds())
            .isFinite();
        assertThat(sample.progress()).isBetween(0.0, 1.0);
      }
      assertThat(bytes(state).length).isLessThan(16_000);
    }
  }

  @Test
  void likeFaultsInOneOfManyVariablesDoNotHideEachOther() {
    Random random = new Random(1);
    List<BatchData> batches = new ArrayList<>();
    for (BatchData batch :
        new StudySimulator(Scenario.S1, Misalignment.M1, 30, 7).good("wide", 60)) {
      BatchData wide = batch;
      for (int extra = 1; extra <= 20; extra++) {
        double level = extra == 1 && batches.size() < 4 ? 30 : 0;
        // Good batches differ much in how noisy they are, which dulls T² and SPE.
        double noise = Math.exp(random.nextGaussian());
        wide =
            Edits.withVariable(
                wide, "noise " + extra, (seconds, y) -> level + noise * random.nextGaussian());
      }
      batches.add(wide);
    }

    assertThat(Watched.train(Method.FRTM, batches, List.of()).content().provenance().screened())
        .filteredOn(batch -> batch.setAside() && batch.reason().contains("'noise 1'"))
        .extracting(batch -> batch.batchId())
        .contains("wide-0001", "wide-0002", "wide-0003", "wide-0004");
  }

  @Test
  void hiddenFaultyBatchesAreSetAsideAndDoNotBlindTheModel() {
    List<BatchData> training = new ArrayList<>(STUDY.good("train", 95));
    training.addAll(faulty("hidden", Shift.Kind.B, 0.5, 5));
    Model model = Watched.train(Method.FRTM, training, List.of());
    assertThat(model.content().provenance().screened())
        .filteredOn(batch -> batch.setAside() && batch.batchId().startsWith("hidden"))
        .hasSize(5);
    assertThat(ModelSummary.lines(model)).anyMatch(line -> line.contains("--keep-outliers"));
    assertThat(Watched.alarmed(Watched.all(model, faulty("new", Shift.Kind.B, 0.5, 40))))
        .isGreaterThanOrEqualTo(38);
  }
}
