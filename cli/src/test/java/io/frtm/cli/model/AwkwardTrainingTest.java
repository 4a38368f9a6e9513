package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Status;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudySimulator;
import io.frtm.trainer.ModelSummary;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardTrainingTest {
  private static final StudySimulator STUDY =
      new StudySimulator(Scenario.S2, Misalignment.M1, 40, 3);

  private static List<BatchData> each(List<BatchData> batches, UnaryOperator<BatchData> edit) {
    return batches.stream().map(edit).toList();
  }

  @Test
  void otherUnitsOfTimeAndOfAVariableChangeNoVerdict() {
    UnaryOperator<BatchData> convert =
        batch ->
            Edits.values(
                Edits.times(batch, hours -> 3600 * hours), 0, (seconds, y) -> 1.8e-3 * y + 32);
    List<BatchData> training = STUDY.good("train", 20);
    List<BatchData> test = STUDY.good("test", 40);
    List<Watched> plain = Watched.all(Watched.train(Method.FRTM, training, List.of()), test);
    List<Watched> converted =
        Watched.all(
            Watched.train(Method.FRTM, each(training, convert), List.of()), each(test, convert));
    assertThat(Watched.outOfControl(plain)).isPositive();
    for (int i = 0; i < test.size(); i++) {
      assertThat(converted.get(i).statuses()).isEqualTo(plain.get(i).statuses());
      assertThat(converted.get(i).causes()).isEqualTo(plain.get(i).causes());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FRTM", "NOAL", "PW"})
  void constantEmptyAndGappyVariablesWithTiedTimesTrainAndScore(Method method) {
    Random random = new Random(1);
    UnaryOperator<BatchData> roughen =
        batch -> {
          BatchData rough = Edits.withVariable(batch, "set point", (seconds, y) -> 7);
          rough = Edits.withVariable(rough, "empty", (seconds, y) -> Double.NaN);
          rough =
              Edits.withVariable(
                  rough,
                  "gappy",
                  (seconds, y) -> random.nextBoolean() ? Double.NaN : random.nextGaussian());
          return Edits.times(rough, seconds -> Math.rint(3 * seconds));
        };
    List<BatchData> training = new ArrayList<>(each(STUDY.good("train", 12), roughen));
    training.set(0, Edits.first(training.get(0), 2));
    Model model = Watched.train(method, training, List.of());
    assertThat(String.join("\n", ModelSummary.lines(model)))
        .contains(
            "'train-0001': only 2 of",
            "'set point' never changes",
            "'empty' has no values",
            "19 are needed")
        .doesNotContain("NaN");

    BatchData batch = roughen.apply(STUDY.good("test", 1).get(0));
    assertThat(Watched.of(model, batch).samples())
        .filteredOn(sample -> sample.status().isCharted())
        .hasSizeGreaterThan(30)
        .allMatch(sample -> Double.isFinite(sample.t2() + sample.t2Limit() + sample.alarmLevel()))
        .allMatch(sample -> sample.missing().contains("empty"));
    BatchData blind = Edits.values(batch, 0, (seconds, y) -> Double.NaN);
    assertThat(Watched.of(model, Edits.values(blind, 3, (seconds, x) -> Double.NaN)).statuses())
        .contains(Status.UNSCORED)
        .doesNotContain(Status.IN_CONTROL);
    Watched moved = Watched.of(model, Edits.values(batch, 1, (seconds, value) -> 8));
    assertThat(moved.alarms().get(0).contributions().get(0).name()).isEqualTo("set point");
  }

  @Test
  void identicalBatchesGiveAModelThatPassesTheirTwinAndNothingElse() {
    BatchData one = STUDY.good("train", 1).get(0);
    List<BatchData> copies =
        IntStream.range(0, 10)
            .mapToObj(i -> new BatchData("copy" + i, one.variables(), one.seconds(), one.values()))
            .toList();
    Model model = Watched.train(Method.FRTM, copies, List.of());
    Watched twin = Watched.of(model, one);
    assertThat(twin.statuses()).contains(Status.IN_CONTROL).doesNotContain(Status.OUT_OF_CONTROL);
    assertThat(twin.alarms()).isEmpty();
    assertThat(Watched.of(model, Edits.values(one, 0, (seconds, y) -> y + 3)).alarms())
        .isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "steps=10",
        "lag=0",
        "lag=10",
        "open-ends=0",
        "open-ends=0.4",
        "value-weight=0",
        "value-weight=1",
        "template-points=5",
        "lambda=1e9",
        "path-smoothing=100",
        "path-smoothing=0.001",
        "folds=50",
        "folds=1",
        "max-components=1",
        "batch-alpha=0.5",
        "alpha=1e-6",
        "alpha=0.5",
        "band=1e-6",
        "procrustes-iterations=1"
      })
  void aSettingAtTheEndOfItsRangeStillGivesFiniteScores(String setting) {
    String[] parts = setting.split("=");
    Settings settings =
        Settings.defaults().with(Setting.STEPS, 20).with(parts[0], Double.parseDouble(parts[1]));
    TrainingSet set = TrainingSet.inProcess(STUDY.good("train", 8), List.of());
    Model model = Trainer.train(set, TrainingOptions.of(Method.FRTM, settings, 1), pass -> {});
    assertThat(Watched.of(model, STUDY.good("test", 1).get(0)).samples())
        .filteredOn(sample -> sample.status().isCharted())
        .isNotEmpty()
        .allMatch(
            s -> Double.isFinite(s.t2() + s.spe() + s.t2Limit() + s.speLimit() + s.alarmLevel()));
  }

  @Test
  void trainingThatCannotWorkSaysWhy() {
    List<BatchData> good = STUDY.good("train", 10);
    assertThatThrownBy(() -> Watched.train(Method.FRTM, good.subList(0, 7), List.of()))
        .hasMessage("too few training batches: at least 8 are needed, and there are 7");
    assertThatThrownBy(() -> Watched.train(Method.FRTM, List.of(), List.of()))
        .hasMessageContaining("there are 0");
    assertThatThrownBy(() -> Watched.train(Method.FRTM, good, STUDY.good("tuning", 2)))
        .hasMessageContaining("too few tuning batches");
    assertThatThrownBy(() -> Watched.train(Method.FRTM, good, good))
        .hasMessageContaining("in both the training and the tuning set");
    assertThatThrownBy(
            () ->
                Watched.train(
                    Method.FRTM,
                    each(good, batch -> Edits.values(batch, 0, (seconds, y) -> 1)),
                    List.of()))
        .hasMessageContaining("no variable changes");
  }
}
