package io.frtm.simulation.evaluation;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.monitor.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** A whole batch monitored in this process, through the code that the job runs. */
public record Replay(BatchData batch, List<Assessment> samples, Ending ending) {
  public static Replay of(Model model, BatchData batch) {
    return of(new BatchMonitor(model), batch, (state, sample) -> {});
  }

  /** Shows the state to {@code observer} after each sample. */
  public static Replay of(
      BatchMonitor monitor, BatchData batch, ObjIntConsumer<BatchState> observer) {
    BatchState state = monitor.start();
    List<Assessment> samples = new ArrayList<>(batch.size());
    for (int sample = 0; sample < batch.size(); sample++) {
      samples.add(
          monitor.advance(
              state,
              batch.seconds()[sample],
              batch.values()[sample],
              batch.situations().get(sample)));
      observer.accept(state, sample);
    }
    return new Replay(batch, samples, monitor.end(state, batch.duration()));
  }

  /** {@code onset} is 0 for a good batch. */
  public Outcome outcome(double onset) {
    Outcome outcome = new Outcome();
    for (int sample = 0; sample < samples.size(); sample++) {
      double sinceOnset = batch.seconds()[sample] - onset;
      outcome.addSample(sinceOnset, samples.get(sample).status());
      samples.get(sample).alarmChanges().forEach(change -> outcome.addAlarm(sinceOnset, change));
    }
    ending.alarmChanges().forEach(change -> outcome.addAlarm(batch.duration() - onset, change));
    return outcome;
  }

  /** The true time left at a sample. */
  public double secondsLeft(int sample) {
    return batch.duration() - batch.seconds()[sample];
  }
}
