package io.frtm.cli.model;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Status;
import io.frtm.core.model.Model;
import io.frtm.core.monitor.BatchMonitor;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Settings;
import io.frtm.trainer.Trainer;
import io.frtm.trainer.TrainingOptions;
import io.frtm.trainer.TrainingSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One batch, monitored to its end through the library. */
record Watched(
    BatchData batch,
    List<Assessment> samples,
    List<AlarmChange.Raised> alarms,
    List<Double> alarmSeconds) {

  static Model train(Method method, List<BatchData> training, List<BatchData> tuning) {
    return Trainer.train(
        TrainingSet.inProcess(training, tuning),
        TrainingOptions.of(method, Settings.defaults(), 1),
        pass -> {});
  }

  static Watched of(Model model, BatchData batch) {
    return all(model, List.of(batch)).get(0);
  }

  static List<Watched> all(Model model, List<BatchData> batches) {
    BatchMonitor monitor = new BatchMonitor(model);
    List<Watched> all = new ArrayList<>();
    for (BatchData batch : batches) {
      Watched watched = new Watched(batch, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
      BatchState state = monitor.start();
      for (int i = 0; i < batch.size(); i++) {
        Assessment assessment =
            monitor.advance(
                state, batch.seconds()[i], batch.values()[i], batch.situations().get(i));
        watched.samples.add(assessment);
        watched.note(assessment.alarmChanges(), batch.seconds()[i]);
      }
      watched.note(monitor.end(state, batch.duration()).alarmChanges(), batch.duration());
      all.add(watched);
    }
    return all;
  }

  static long alarmed(List<Watched> batches) {
    return batches.stream().filter(batch -> !batch.alarms.isEmpty()).count();
  }

  /** The share of all charted samples that are out of control. */
  static double outOfControl(List<Watched> batches) {
    return share(batches, Status::isCharted, status -> status == Status.OUT_OF_CONTROL);
  }

  static double charted(List<Watched> batches) {
    return share(batches, status -> true, Status::isCharted);
  }

  List<Status> statuses() {
    return samples.stream().map(Assessment::status).toList();
  }

  List<Cause> causes() {
    return alarms.stream().map(AlarmChange.Raised::cause).toList();
  }

  private static double share(
      List<Watched> batches, Predicate<Status> among, Predicate<Status> counted) {
    return batches.stream()
        .flatMap(batch -> batch.statuses().stream())
        .filter(among)
        .mapToInt(status -> counted.test(status) ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private void note(List<AlarmChange> changes, double seconds) {
    for (AlarmChange change : changes) {
      if (change instanceof AlarmChange.Raised raised) {
        alarms.add(raised);
        alarmSeconds.add(seconds);
      }
    }
  }
}
