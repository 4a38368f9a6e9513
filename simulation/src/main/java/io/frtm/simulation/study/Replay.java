package io.frtm.simulation.study;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.evaluation.Outcome;
import java.util.List;

/** Monitors simulated batches in this process, through the code that the job runs. */
final class Replay {
  private Replay() {}

  static List<Outcome> outcomes(Model model, List<SimulatedBatch> batches) {
    return batches.parallelStream().map(batch -> outcome(new BatchMonitor(model), batch)).toList();
  }

  private static Outcome outcome(BatchMonitor monitor, SimulatedBatch batch) {
    BatchData data = batch.data();
    double onset = batch.isFaulty() ? batch.onset() : 0;
    BatchState state = monitor.start();
    Outcome outcome = new Outcome();
    for (int sample = 0; sample < data.size(); sample++) {
      double time = data.seconds()[sample];
      Assessment assessment = monitor.advance(state, time, data.values()[sample]);
      outcome.addSample(time - onset, assessment.status());
      assessment.alarmChanges().forEach(change -> outcome.addAlarm(time - onset, change));
    }
    for (AlarmChange change : monitor.end(state, data.duration()).alarmChanges()) {
      outcome.addAlarm(data.duration() - onset, change);
    }
    return outcome;
  }
}
