package io.frtm.job.scoring;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.data.Texts;
import io.frtm.core.monitor.Ending;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.flink.metrics.MetricGroup;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Applies the models to batches, from files or live, and writes what follows from it. */
final class BatchScorer {
  private static final Logger LOG = LoggerFactory.getLogger(BatchScorer.class);
  private static final int TRACE_POINTS = 512;

  private final ModelRegistry models;
  private final Policy policy;
  private final HistoryPages pages;
  private final JobMetrics metrics;
  private final Outputs out;
  private final BatchEvents events;

  /** Files are scored one batch at a time, and only they have traces. */
  private final QuickFaultRows quickFaults = new QuickFaultRows();

  BatchScorer(
      ModelRegistry models, Policy policy, HistoryPages pages, MetricGroup group, Outputs out) {
    this.models = models;
    this.policy = policy;
    this.pages = pages;
    this.out = out;
    metrics = new JobMetrics(group, models);
    events = new BatchEvents(out.events(), metrics);
  }

  /**
   * The batch that this sample begins, which has yet to take it; null if the sample was rejected.
   *
   * @param run tells the batch from others of its id that are running
   */
  @Nullable RunningBatch begin(Sample sample, int run) {
    LoadedModel model = models.forRecipe(sample.recipe());
    if (model == null) {
      reject(Admission.unknownRecipe(sample, models.catalog().recipes()));
      return null;
    }
    RunningBatch batch =
        new RunningBatch(
            sample.recipe(),
            Objects.requireNonNullElse(sample.batchStart(), sample.time()),
            Arrays.hashCode(model.select(sample.variables(), sample.values())),
            model.id(),
            policy.unitSeconds(model.model),
            model.monitor.start(),
            new History(run));
    if (reject(Admission.checkFirst(sample, batch))) {
      return null;
    }
    batch.situation = sample.situation();
    batch.firstUnit = sample.situation().unit();
    batch.unit = batch.firstUnit;
    models.acquire(model);
    return batch;
  }

  /** Writes the rejection of a sample that may not follow the batch's last. */
  boolean admits(Sample sample, RunningBatch batch) {
    return batch.samples == 0
        ? !reject(Admission.checkFirst(sample, batch))
        : !reject(Admission.checkNext(sample, batch, models.catalog().byRecipe()));
  }

  /** Writes the rejection, if there is one. */
  boolean reject(@Nullable Rejection rejection) {
    if (rejection != null) {
      out.rejections().accept(rejection);
    }
    return rejection != null;
  }

  /** Takes a sample that has been admitted. If it ends the batch, {@link #discard} that. */
  void take(Sample sample, RunningBatch batch) throws Exception {
    LoadedModel successor = successor(batch);
    if (successor != null) {
      replay(sample.batchId(), batch, successor);
    }
    if (!sample.isBareEnd()) {
      score(sample, batch);
    }
    if (sample.end()) {
      if (batch.samples == 0 || batch.secondsTo(sample) > 0) {
        batch.reach(sample.time());
      }
      end(sample.batchId(), batch, "end_message");
    }
  }

  void raiseSilence(String batchId, RunningBatch batch) {
    events.announce(batchId, batch, new AlarmChange.Raised(Cause.SILENT, List.of()));
  }

  /** Ends a batch that is known to be over at its {@code lastTime}. */
  void end(String batchId, RunningBatch batch, String endedBy) {
    endSilence(batchId, batch);
    Ending ending =
        models.of(batch).monitor.end(batch.state, batch.elapsed() * batch.unitSeconds());
    ending.alarmChanges().forEach(change -> events.announce(batchId, batch, change));
    events.sumUp(batchId, batch, ending.summary(), endedBy);
  }

  /** Gives up on a silent batch. Nobody knows when it ended, so it is not called too short. */
  void close(String batchId, RunningBatch batch) {
    events.sumUp(batchId, batch, models.of(batch).monitor.summary(batch.state), "silence");
  }

  /** Frees a batch's history and its hold on its model. */
  void discard(RunningBatch batch) throws Exception {
    batch.history.replace(List.of(), pages);
    quickFaults.clear();
    models.release(models.of(batch));
  }

  void trace(String batchId, RunningBatch batch) throws Exception {
    LoadedModel model = models.of(batch);
    List<HistoryRow> points =
        quickFaults.spliceInto(History.atMost(TRACE_POINTS, batch.history.read(pages)));
    List<String> variables = model.model.variables();
    double unit = batch.unitSeconds();
    double[] elapsed = new double[points.size()];
    double[] seconds = new double[points.size()];
    double[][] values = new double[variables.size()][points.size()];
    for (int i = 0; i < elapsed.length; i++) {
      HistoryRow row = points.get(i);
      elapsed[i] = row.elapsed();
      seconds[i] = row.elapsed() * unit;
      for (int variable = 0; variable < values.length; variable++) {
        values[variable][i] = row.values()[variable];
      }
    }
    double[] positions = model.monitor.positions(batch.state, seconds);
    out.traces()
        .accept(
            new BatchTrace(
                batchId,
                batch.firstUnit,
                batch.model,
                unit,
                variables,
                elapsed,
                values,
                positions));
  }

  /**
   * Throws {@link InputException} if the batch is due for a replay that its history cannot give.
   */
  void requireReplayable(String batchId, RunningBatch batch) {
    LoadedModel successor = successor(batch);
    if (successor == null) {
      return;
    }
    List<String> needed = successor.model.variables();
    int[] positions = VariableNames.positions(needed, models.of(batch).model.variables());
    List<String> lacking =
        IntStream.range(0, positions.length)
            .filter(i -> positions[i] < 0)
            .mapToObj(needed::get)
            .toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          "cannot replay batch %s on model %s: its history lacks %s. Start with --on-model-change finish"
              .formatted(Texts.quote(batchId), successor.id(), Texts.list(lacking)));
    }
  }

  private void score(Sample sample, RunningBatch batch) throws Exception {
    LoadedModel model = models.of(batch);
    SampleTime time = sample.time();
    double[] values = model.select(sample.variables(), sample.values());
    double elapsed = time.since(batch.start, batch.numberUnitSeconds);
    double unit = time.unitSeconds(batch.numberUnitSeconds);
    Situation situation = place(batch, sample.situation());
    Assessment assessment;
    metrics.beforeScoring();
    try {
      assessment =
          model.monitor.advance(
              batch.state, elapsed * unit, values, situation.comingFrom(batch.firstUnit));
    } catch (RuntimeException failure) {
      // A restart would only meet the same sample again, and stop every other batch too.
      LOG.warn("Could not score {}: {}", sample.origin(), failure.toString());
      reject(Rejection.of(sample, Admission.SCORING_FAILED, failure.toString()));
      return;
    }
    metrics.afterScoring();
    if (batch.samples++ > 0) {
      batch.longestGapSeconds = Math.max(batch.longestGapSeconds, batch.secondsTo(sample));
    }
    batch.charted += assessment.status().isCharted() ? 1 : 0;
    batch.outOfControl += assessment.status() == Status.OUT_OF_CONTROL ? 1 : 0;
    batch.reach(time);
    batch.lastContentHash = Admission.contentHash(sample);
    if (!batch.situation.equals(assessment.situation())) {
      batch.situation = assessment.situation();
    }
    HistoryRow row = new HistoryRow(elapsed, values, situation);
    batch.history.add(row, pages);
    if (policy.input() != Policy.Input.LIVE) {
      quickFaults.add(row, assessment.alarmChanges());
    }
    double remaining = assessment.remainingSeconds() / unit;
    out.scores()
        .accept(
            new Score(
                sample.batchId(),
                time,
                elapsed,
                remaining,
                assessment.forecast().remainingLowSeconds() / unit,
                assessment.forecast().remainingHighSeconds() / unit,
                batch.model,
                assessment));
    endSilence(sample.batchId(), batch);
    for (AlarmChange change : assessment.alarmChanges()) {
      events.announce(sample.batchId(), batch, change);
    }
  }

  /** Notes where the batch is, and fills in the unit for a sample that does not name it. */
  private static Situation place(RunningBatch batch, Situation given) {
    if (batch.firstStage == null) {
      batch.firstStage = given.stage();
    }
    if (given.unit() == null) {
      return batch.unit == null ? given : new Situation(batch.unit, given.stage(), given.held());
    }
    if (!given.unit().equals(batch.unit)) {
      batch.formerUnit = batch.unit;
      batch.unit = given.unit();
    }
    return given;
  }

  /** The model onto which a batch is to be replayed, if any. */
  private @Nullable LoadedModel successor(RunningBatch batch) {
    if (policy.onModelChange() != Policy.ModelChange.REPLAY) {
      return null;
    }
    LoadedModel successor = models.forRecipe(batch.recipe);
    return successor == null || successor.id().equals(batch.model) ? null : successor;
  }

  /** Runs the batch's history through another model. No score is written again. */
  private void replay(String batchId, RunningBatch batch, LoadedModel to) throws Exception {
    LoadedModel from = models.of(batch);
    batch.state = to.monitor.start();
    batch.model = to.id();
    batch.numberUnitSeconds = policy.unitSeconds(to.model);
    List<AlarmChange> account = new ArrayList<>();
    List<HistoryRow> moved = new ArrayList<>();
    for (HistoryRow row : batch.history.read(pages)) {
      double[] values = to.select(from.model.variables(), row.values());
      double seconds = row.elapsed() * batch.unitSeconds();
      Assessment assessment = to.monitor.advance(batch.state, seconds, values, row.situation());
      account.addAll(assessment.alarmChanges());
      batch.situation = assessment.situation();
      moved.add(new HistoryRow(row.elapsed(), values, row.situation()));
    }
    batch.history.replace(moved, pages);
    models.acquire(to);
    models.release(from);
    events.reconcile(batchId, batch, account);
  }

  private void endSilence(String batchId, RunningBatch batch) {
    if (batch.isSilent()) {
      events.announce(batchId, batch, new AlarmChange.Cleared(Cause.SILENT));
    }
  }
}
