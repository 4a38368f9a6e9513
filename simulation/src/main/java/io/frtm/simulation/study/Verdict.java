package io.frtm.simulation.study;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.model.Model;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.Symptom;
import io.frtm.simulation.evaluation.Outcome;
import io.frtm.simulation.evaluation.Replay;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a method made of one test batch.
 *
 * @param remainingError the mean error of the time left, as a share of the batch's duration
 */
record Verdict(String batchId, Symptom symptom, Outcome outcome, double remainingError) {
  static Verdict of(Model model, SimulatedBatch batch) {
    Replay replay = Replay.of(model, batch.data());
    double error =
        IntStream.range(0, batch.data().size())
            .mapToDouble(
                sample ->
                    Math.abs(
                        replay.samples().get(sample).remainingSeconds()
                            - replay.secondsLeft(sample)))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN);
    return new Verdict(
        batch.data().id(),
        batch.symptom(),
        replay.outcome(batch.isFaulty() ? batch.onset() : 0),
        error / batch.data().duration());
  }

  boolean inTime() {
    return outcome.raisedWithin(symptom.deadline());
  }

  /**
   * 1 if the first alarm from the onset leads with the right variable and pattern, or if any names
   * the right stage; else 0. NaN if there was no alarm, or there is no right answer.
   */
  double named() {
    List<AlarmChange.Raised> alarms = outcome.raisedSinceOnset();
    if (alarms.isEmpty()) {
      return Double.NaN;
    }
    if (symptom.stage() != null) {
      return alarms.stream().anyMatch(alarm -> symptom.stage().equals(alarm.stage())) ? 1 : 0;
    }
    if (symptom.variable() == null) {
      return Double.NaN;
    }
    return alarms.get(0).contributions().stream()
            .limit(1)
            .anyMatch(
                first ->
                    first.name().equals(symptom.variable())
                        && (symptom.pattern() == null || first.pattern() == symptom.pattern()))
        ? 1
        : 0;
  }
}
