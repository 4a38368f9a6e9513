package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.settings.Method;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.Symptom;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.reactor.ReactorSimulator;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One model of a plant that has waits, holds and two vessels at once. */
class StagedPlantTest {
  private static final int TRAINED = 60;
  private static final ReactorSimulator PLANT =
      new ReactorSimulator(Complication.parse("waits+holds+two-vessels"), 3);
  private static final Model MODEL =
      Watched.train(
          Method.FRTM, PLANT.train(TRAINED).map(SimulatedBatch::data).toList(), List.of());
  private static final List<BatchData> GOOD =
      PLANT.test(TRAINED, 40, List.of(), 0).map(SimulatedBatch::data).toList();
  private static final List<Watched> WATCHED = Watched.all(MODEL, GOOD);
  private static final Watched QUIET = quiet(false);

  private static Watched quiet(boolean held) {
    return WATCHED.stream()
        .filter(
            good ->
                good.alarms().isEmpty()
                    && good.batch().situations().stream().anyMatch(Situation::held) == held)
        .findFirst()
        .orElseThrow();
  }

  private static int firstOf(String stage) {
    return QUIET.batch().situations().stream().map(Situation::stage).toList().indexOf(stage);
  }

  @Test
  void goodBatchesKeepTheRateWithTheirStagesAndWithout() {
    assertThat(MODEL.stages())
        .containsExactly("charge", "wait", "heat", "feed", "cure", "wait", "cool", "discharge");
    List<Watched> unnamed =
        Watched.all(
            MODEL,
            GOOD.stream()
                .map(batch -> Edits.situations(batch, (i, at) -> at.inStage(null)))
                .toList());
    for (List<Watched> batches : List.of(WATCHED, unnamed)) {
      assertThat(Watched.alarmed(batches))
          .isLessThanOrEqualTo(Chance.ofFalseAlarms(TRAINED, GOOD.size()).most());
      assertThat(Watched.charted(batches)).isGreaterThan(0.85);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SPIKE", "OSCILLATING", "NOISY", "FROZEN", "BIAS", "SKIPPED_STAGE"})
  void aFaultIsNamedInTime(ReactorFault fault) {
    assertThat(
            PLANT
                .test(TRAINED, 0, List.of(fault), 12)
                .filter(StagedPlantTest::isNamedInTime)
                .count())
        .isGreaterThanOrEqualTo(9);
  }

  private static boolean isNamedInTime(SimulatedBatch batch) {
    Watched watched = Watched.of(MODEL, batch.data());
    Symptom symptom = batch.symptom();
    return IntStream.range(0, watched.alarms().size())
        .anyMatch(
            i -> {
              AlarmChange.Raised alarm = watched.alarms().get(i);
              double delay = watched.alarmSeconds().get(i) - batch.onset();
              return delay >= 0
                  && !(delay > symptom.deadline())
                  && (symptom.stage() != null
                      ? symptom.stage().equals(alarm.stage())
                      : alarm.contributions().get(0).name().equals(symptom.variable())
                          && (symptom.pattern() == null
                              || alarm.contributions().get(0).pattern() == symptom.pattern()));
            });
  }

  @Test
  void aWaitThatDoesNotEndIsNamedWhileItRuns() {
    int start = firstOf("wait");
    double began = QUIET.batch().seconds()[start];
    Watched stuck =
        Watched.of(
            MODEL,
            Edits.times(
                Edits.first(QUIET.batch(), start + 5),
                seconds -> seconds <= began ? seconds : began + 3000 * (seconds - began)));
    assertThat(stuck.alarms())
        .anyMatch(
            alarm ->
                alarm.cause() == Cause.PACE
                    && "wait".equals(alarm.stage())
                    && alarm.detail().contains("too long"));
    assertThat(stuck.alarmSeconds().get(0)).isLessThan(stuck.batch().duration());
  }

  @Test
  void anUnknownStageIsNamedAndNotCharted() {
    Watched purged =
        Watched.of(
            MODEL,
            Edits.situations(
                QUIET.batch(), (i, at) -> "cool".equals(at.stage()) ? at.inStage("purge") : at));
    assertThat(purged.alarms().get(0).detail()).contains("'purge' is unknown");
    assertThat(purged.samples().get(firstOf("cool") + 5).status()).isEqualTo(Status.UNSCORED);
  }

  @Test
  void namesThatFlickerGoMissingOrAreSpeltOtherwiseRaiseNothing() {
    int flicker = firstOf("feed") + 20;
    Watched sloppy =
        Watched.of(
            MODEL,
            Edits.situations(
                QUIET.batch(),
                (i, at) ->
                    at.inStage(
                        i == flicker
                            ? "cool"
                            : i > flicker + 9 && i < flicker + 30
                                ? null
                                : i % 2 == 0
                                    ? at.stage().toUpperCase(Locale.ROOT) + " "
                                    : at.stage())));
    assertThat(sloppy.alarms()).isEmpty();
    assertThat(sloppy.samples().get(flicker + 40).t2())
        .isEqualTo(QUIET.samples().get(flicker + 40).t2());
  }

  @Test
  void aHoldStopsTheClockButNotTheAlarmOnAGrossValue() {
    Watched held = quiet(true);
    int first = held.batch().situations().stream().map(Situation::held).toList().indexOf(true);
    assertThat(held.samples().get(first + 3).reason()).isEqualTo("held");
    assertThat(held.samples().get(first + 3).remainingSeconds())
        .isEqualTo(held.samples().get(first).remainingSeconds());
    double when = held.batch().seconds()[first + 3];
    Watched burst =
        Watched.of(
            MODEL,
            Edits.values(held.batch(), 2, (seconds, value) -> seconds == when ? 1e4 : value));
    assertThat(burst.alarmSeconds()).startsWith(when);
    assertThat(burst.alarms().get(0).contributions().get(0).name())
        .isEqualTo(MODEL.variables().get(2));
  }

  @Test
  void aStateThatIsSavedAfterEverySampleGoesOnAlike() throws IOException {
    BatchData batch =
        PLANT
            .test(TRAINED, 0, List.of(ReactorFault.OSCILLATING), 1)
            .findFirst()
            .orElseThrow()
            .data();
    for (Watched watched : List.of(quiet(true), Watched.of(MODEL, batch))) {
      BatchData data = watched.batch();
      BatchMonitor monitor = new BatchMonitor(MODEL);
      BatchState state = monitor.start();
      for (int i = 0; i < data.size(); i++) {
        Assessment now =
            monitor.advance(state, data.seconds()[i], data.values()[i], data.situations().get(i));
        assertThat(now).isEqualTo(watched.samples().get(i));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        state.writeTo(new DataOutputStream(bytes));
        state =
            BatchState.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
      }
    }
  }
}
