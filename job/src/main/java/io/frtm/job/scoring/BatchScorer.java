package io.frtm.job.scoring;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.monitor.BatchState;
import io.frtm.core.monitor.Ending;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ListState;
import org.jspecify.annotations.Nullable;

/** Applies a model to the batch of the current key, and writes what follows from it. */
final class BatchScorer {
  private static final int TRACE_POINTS = 512;

  private final ListState<double[]> rows;
  private final JobMetrics metrics;
  private final Consumer<Score> scores;
  private final Consumer<Event> events;

  BatchScorer(
      ListState<double[]> rows,
      JobMetrics metrics,
      Consumer<Score> scores,
      Consumer<Event> events) {
    this.rows = rows;
    this.metrics = metrics;
    this.scores = scores;
    this.events = events;
  }

  /** Writes the sample's score and alarms, or returns why there is none. */
  @Nullable Rejection score(Sample sample, RunningBatch batch, LoadedModel model) throws Exception {
    SampleTime time = sample.time();
    double[] values = model.select(sample.variables(), sample.values());
    double elapsed = time.since(batch.start, batch.numberUnitSeconds);
    double unit = time.unitSeconds(batch.numberUnitSeconds);
    Assessment assessment;
    metrics.beforeScoring();
    try {
      assessment = model.monitor.advance(batch.state, elapsed * unit, values, sample.situation());
    } catch (RuntimeException failure) {
      // A restart would only meet the same sample again, and stop every other batch too.
      return Rejection.of(sample, Admission.SCORING_FAILED, failure.toString());
    }
    metrics.afterScoring();
    if (batch.samples++ > 0) {
      double gap = time.secondsSince(batch.lastTime, batch.numberUnitSeconds);
      batch.longestGapSeconds = Math.max(batch.longestGapSeconds, gap);
    }
    batch.charted += assessment.status().isCharted() ? 1 : 0;
    batch.outOfControl += assessment.status() == Status.OUT_OF_CONTROL ? 1 : 0;
    batch.lastTime = time;
    batch.lastContentHash = Admission.contentHash(sample);
    batch.history.add(elapsed, values, rows);
    double remaining = assessment.remainingSeconds() / unit;
    scores.accept(new Score(sample.batchId(), time, elapsed, remaining, batch.model, assessment));
    endSilence(sample.batchId(), batch);
    for (AlarmChange change : assessment.alarmChanges()) {
      announce(sample.batchId(), batch, asAnnounced(change, batch));
    }
    return null;
  }

  /**
   * Runs the batch's history through another model. No score is written again, and only the alarms
   * on which the two models now differ are raised or cleared.
   */
  void replay(
      String batchId, RunningBatch batch, LoadedModel from, LoadedModel to, double numberUnit)
      throws Exception {
    BatchState state = to.monitor.start();
    double unit = batch.lastTime.unitSeconds(numberUnit);
    Map<Cause, AlarmChange> open = new EnumMap<>(Cause.class);
    List<double[]> moved = new ArrayList<>();
    for (double[] row : batch.history.read(rows)) {
      double[] values = to.select(from.model.variables(), Arrays.copyOfRange(row, 1, row.length));
      for (AlarmChange change : to.monitor.advance(state, row[0] * unit, values).alarmChanges()) {
        if (change instanceof AlarmChange.Raised raised) {
          open.put(episode(raised.cause()), raised);
        } else if (change instanceof AlarmChange.Cleared cleared) {
          open.remove(episode(cleared.cause()));
        }
      }
      moved.add(History.row(row[0], values));
    }
    batch.history.replace(moved, rows);
    batch.state = state;
    batch.model = to.id();
    batch.numberUnitSeconds = numberUnit;
    for (Cause cause : List.copyOf(batch.openAlarms)) {
      if (cause != Cause.SILENT && open.remove(episode(cause)) == null) {
        announce(batchId, batch, new AlarmChange.Cleared(cause));
      }
    }
    open.values().forEach(raised -> announce(batchId, batch, raised));
  }

  void raiseSilence(String batchId, RunningBatch batch) {
    announce(batchId, batch, new AlarmChange.Raised(Cause.SILENT, List.of()));
  }

  /** Ends a batch that is known to be over at its {@code lastTime}. */
  void end(String batchId, RunningBatch batch, LoadedModel model, String endedBy) {
    endSilence(batchId, batch);
    Ending ending = model.monitor.end(batch.state, batch.elapsed() * batch.unitSeconds());
    ending.alarmChanges().forEach(change -> announce(batchId, batch, change));
    sumUp(batchId, batch, ending.summary(), endedBy);
  }

  /** Gives up on a silent batch. Nobody knows when it ended, so it is not called too short. */
  void close(String batchId, RunningBatch batch, LoadedModel model) {
    sumUp(batchId, batch, model.monitor.summary(batch.state), "silence");
  }

  BatchTrace trace(String batchId, RunningBatch batch, LoadedModel model) throws Exception {
    List<double[]> points = History.atMost(TRACE_POINTS, batch.history.read(rows));
    List<String> variables = model.model.variables();
    double unit = batch.unitSeconds();
    double[] elapsed = new double[points.size()];
    double[] seconds = new double[points.size()];
    double[][] values = new double[variables.size()][points.size()];
    for (int i = 0; i < elapsed.length; i++) {
      double[] row = points.get(i);
      elapsed[i] = row[0];
      seconds[i] = row[0] * unit;
      for (int variable = 0; variable < values.length; variable++) {
        values[variable][i] = row[variable + 1];
      }
    }
    double[] positions = model.monitor.positions(batch.state, seconds);
    return new BatchTrace(batchId, batch.model, unit, variables, elapsed, values, positions);
  }

  /** Level and pace are two explanations of one episode, and two models may differ on which. */
  private static Cause episode(Cause cause) {
    return cause == Cause.PACE ? Cause.LEVEL : cause;
  }

  /** An episode that went through a replay is cleared under the cause it was raised with. */
  private static AlarmChange asAnnounced(AlarmChange change, RunningBatch batch) {
    if (change instanceof AlarmChange.Cleared cleared) {
      for (Cause cause : batch.openAlarms) {
        if (episode(cause) == episode(cleared.cause())) {
          return new AlarmChange.Cleared(cause);
        }
      }
    }
    return change;
  }

  private void endSilence(String batchId, RunningBatch batch) {
    if (batch.isSilent()) {
      announce(batchId, batch, new AlarmChange.Cleared(Cause.SILENT));
    }
  }

  private void announce(String batchId, RunningBatch batch, AlarmChange change) {
    String what = "";
    if (change instanceof AlarmChange.Raised raised) {
      what = "raised " + raised.cause().label();
      batch.openAlarms.add(raised.cause());
      batch.alarms++;
      metrics.raised(raised.cause());
    } else if (change instanceof AlarmChange.Cleared cleared) {
      what = "cleared " + cleared.cause().label();
      batch.openAlarms.remove(cleared.cause());
    }
    String id = eventId(batchId, batch, what);
    events.accept(
        new Event(
            id,
            batchId,
            Situation.UNKNOWN,
            batch.lastTime,
            batch.elapsed(),
            batch.model,
            change,
            null,
            null));
  }

  private void sumUp(String batchId, RunningBatch batch, BatchSummary found, String endedBy) {
    BatchSummary summary =
        new BatchSummary(
            batch.samples,
            batch.charted,
            batch.outOfControl,
            batch.alarms,
            found.peakAlarmLevel(),
            found.progress(),
            found.missing());
    String id = eventId(batchId, batch, "ended");
    events.accept(
        new Event(
            id,
            batchId,
            Situation.UNKNOWN,
            batch.lastTime,
            batch.elapsed(),
            batch.model,
            null,
            summary,
            endedBy));
  }

  /** Made of the batch's data alone: no offset, wall clock or model has a part in it. */
  private static String eventId(String batchId, RunningBatch batch, String what) {
    String name =
        String.join(
            "|",
            what,
            batch.start.toString(),
            Integer.toString(batch.firstValuesHash),
            Long.toString(batch.samples),
            batchId);
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
