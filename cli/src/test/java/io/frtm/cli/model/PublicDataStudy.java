package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import io.frtm.simulation.paper.Misalignment;
import io.frtm.simulation.paper.Scenario;
import io.frtm.simulation.paper.StudyCurve;
import io.frtm.simulation.paper.StudySimulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Prints the figures of docs/alarms.md. It is run by name only. */
class PublicDataStudy {
  private static final List<Method> METHODS = List.of(Method.FRTM, Method.NOAL, Method.PW);

  private static void print(String name, Method method, List<Watched> good, List<Watched> faulty) {
    assertThat(Watched.charted(good)).isGreaterThan(0.8);
    System.out.printf(
        "| %s | %s | %d of %d | %d of %d | %.1f %% | %.1f %% | %.1f %% |%n",
        name,
        method,
        Watched.alarmed(good),
        good.size(),
        Watched.alarmed(faulty),
        faulty.size(),
        100 * Watched.outOfControl(good),
        100 * Watched.outOfControl(faulty),
        100 * Watched.charted(good));
  }

  /** The mean error of the time left, as a share of the typical duration. */
  private static double remainingError(Model model, List<Watched> batches) {
    return batches.stream()
        .flatMapToDouble(
            watched ->
                IntStream.range(0, watched.samples().size())
                    .mapToDouble(
                        i ->
                            watched.samples().get(i).remainingSeconds()
                                - watched.batch().duration()
                                + watched.batch().seconds()[i]))
        .map(error -> Math.abs(error) / model.typicalSeconds())
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wafers", "screws", "etch"})
  void setsWithATrainingPart(String name) {
    PublicSet set = PublicSet.read(name);
    for (Method method : METHODS) {
      Model model = Watched.train(method, set.training(), List.of());
      List<Watched> good = Watched.all(model, set.good());
      print(name, method, good, Watched.all(model, set.faulty()));
      List<Boolean> named = set.driftsNamed(model);
      System.out.printf(
          "  time left off by %.1f %%; drifts named %d of %d; alarms with a variable missing %d%n",
          100 * remainingError(model, good),
          Collections.frequency(named, true),
          named.size(),
          Watched.alarmed(Watched.all(model, set.goodWithAVariableMissing())));
    }
    List<BatchData> hidden =
        IntStream.range(0, set.training().size() / 19)
            .mapToObj(i -> set.faulty().get(3 * i))
            .toList();
    List<BatchData> training = new ArrayList<>(set.training());
    hidden.forEach(
        batch ->
            training.add(
                new BatchData(
                    "hidden " + batch.id(), batch.variables(), batch.seconds(), batch.values())));
    Model model = Watched.train(Method.FRTM, training, List.of());
    List<BatchData> others =
        set.faulty().stream().filter(batch -> !hidden.contains(batch)).toList();
    print(
        name + ", 5 % hidden",
        Method.FRTM,
        Watched.all(model, set.good()),
        Watched.all(model, others));
  }

  /** Each third of all batches is judged by a model of the good ones in the other two. */
  @Test
  void dryer() {
    PublicSet set = PublicSet.read("dryer");
    for (Method method : METHODS) {
      List<Watched> good = new ArrayList<>();
      List<Watched> faulty = new ArrayList<>();
      for (int third = 0; third < 3; third++) {
        Model model = Watched.train(method, part(set.good(), third, false), List.of());
        good.addAll(Watched.all(model, part(set.good(), third, true)));
        faulty.addAll(Watched.all(model, part(set.faulty(), third, true)));
      }
      print("dryer", method, good, faulty);
    }
  }

  @Test
  void progressAgainstTheKnownWarping() {
    for (Scenario scenario : Scenario.values()) {
      StudySimulator study = new StudySimulator(scenario, Misalignment.M1, 1);
      for (Method method : List.of(Method.FRTM, Method.NOAL)) {
        Model model = Watched.train(method, study.good("train", 250), study.good("tuning", 250));
        List<Watched> good = Watched.all(model, study.good("good", 200));
        double error = 0;
        for (Watched watched : good) {
          StudyCurve truth = study.truth(watched.batch().id(), null);
          for (int i = 0; i < watched.samples().size(); i++) {
            double position = (truth.position(watched.batch().seconds()[i]) - 0.05) / 0.9;
            error +=
                Math.abs(watched.samples().get(i).progress() - position)
                    / watched.samples().size()
                    / good.size();
          }
        }
        assertThat(error).isFinite();
        System.out.printf(
            "%s M1 %s: progress off by %.3f, time left by %.1f %%%n",
            scenario, method, error, 100 * remainingError(model, good));
      }
    }
  }

  private static List<BatchData> part(List<BatchData> batches, int third, boolean inside) {
    return IntStream.range(0, batches.size())
        .filter(i -> (i % 3 == third) == inside)
        .mapToObj(batches::get)
        .toList();
  }
}
