package io.frtm.simulation.study;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.Symptom;
import io.frtm.simulation.evaluation.Outcome;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * What a method made of one test batch.
 *
 * @param remainingError the mean error of the time left, as a share of the batch's duration
 */
record Verdict(String batchId, Symptom symptom, Outcome outcome, double remainingError) {
  /** Monitors the batch in this process, through the code that the job runs. */
  static Verdict of(Model model, SimulatedBatch batch) {
    BatchData data = batch.data();
    double onset = batch.isFaulty() ? batch.onset() : 0;
    BatchMonitor monitor = new BatchMonitor(model);
    BatchState state = monitor.start();
    Outcome outcome = new Outcome();
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    for (int sample = 0; sample < data.size(); sample++) {
      double time = data.seconds()[sample];
      Assessment assessment =
          monitor.advance(state, time, data.values()[sample], data.situations().get(sample));
      outcome.addSample(time - onset, assessment.status());
      assessment.alarmChanges().forEach(change -> outcome.addAlarm(time - onset, change));
      if (!Double.isNaN(assessment.remainingSeconds())) {
        errors.accept(Math.abs(time + assessment.remainingSeconds() - data.duration()));
      }
    }
    for (AlarmChange change : monitor.end(state, data.duration()).alarmChanges()) {
      outcome.addAlarm(data.duration() - onset, change);
    }
    return new Verdict(
        data.id(), batch.symptom(), outcome, errors.getSum() / errors.getCount() / data.duration());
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
