package io.frtm.job.scoring;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.model.Model;
import io.frtm.input.options.Reasons;
import io.frtm.input.text.VariableNames;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows the batches of a live stream: which run a sample belongs to, whether its time is to be
 * believed, and when a batch is silent, closed and forgotten.
 *
 * <p>Silence is noticed in two ways. A deadline passes while the job is up to date, or a backlog
 * shows a pause between the arrivals of two samples.
 */
final class LiveScorer {
  private final BatchScorer scorer;
  private final ModelRegistry models;
  private final Policy policy;
  private final long openedAt;

  LiveScorer(BatchScorer scorer, ModelRegistry models, Policy policy, long openedAt) {
    this.scorer = scorer;
    this.models = models;
    this.policy = policy;
    this.openedAt = openedAt;
  }

  void accept(ArrivedSample arrived, BatchRuns runs, long now) throws Exception {
    Sample sample = arrived.sample();
    if (scorer.reject(Admission.checkDate(sample, now))) {
      return;
    }
    if (sample.situation().unit() == null && runs.running.size() > 1) {
      if (!sample.isBareEnd()) {
        scorer.reject(Admission.withoutUnit(sample));
        return;
      }
      for (RunningBatch batch : List.copyOf(runs.running)) {
        proceed(arrived, batch, runs, now);
      }
      return;
    }
    RunningBatch batch = owner(sample, runs);
    if (batch != null && !closedMeanwhile(arrived, batch, runs, now)) {
      proceed(arrived, batch, runs, now);
    } else if (isTaken(arrived, runs)) {
      scorer.reject(Rejection.of(sample, Reasons.AFTER_END, "the batch has ended"));
    } else {
      batch = begin(sample, runs, arrived.arrival(), now);
      if (batch != null) {
        proceed(arrived, batch, runs, now);
      }
    }
  }

  /** Acts on the deadlines up to which the topic has been read. */
  void expire(BatchRuns runs, long readUpTo, long now) throws Exception {
    runs.ended.removeIf(marker -> marker.forgetAt() <= readUpTo);
    for (RunningBatch batch : List.copyOf(runs.running)) {
      if (!batch.isSilent() && deadline(batch) <= readUpTo) {
        fallSilent(runs.batchId, batch);
      }
      if (deadline(batch) <= readUpTo) {
        close(batch, runs, now, now);
      }
    }
  }

  /** When {@link #expire} next has something to do. */
  long deadline(BatchRuns runs) {
    long first = BatchRuns.NO_TIMER;
    for (RunningBatch batch : runs.running) {
      first = Math.min(first, deadline(batch));
    }
    for (BatchRuns.EndMarker marker : runs.ended) {
      first = Math.min(first, marker.forgetAt());
    }
    return first;
  }

  /** Time that the job spent stopped does not count as silence. */
  private long deadline(RunningBatch batch) {
    Model model = models.of(batch).model;
    return Math.max(batch.heardAt, openedAt)
        + (batch.isSilent() ? policy.closeMillis(batch, model) : policy.silentMillis(batch, model));
  }

  private static @Nullable RunningBatch owner(Sample sample, BatchRuns runs) {
    for (RunningBatch batch : runs.running) {
      if (batch.mayOwn(sample)) {
        return batch;
      }
    }
    boolean moved = runs.running.size() == 1 && hasMoved(runs.running.get(0), sample);
    return moved ? runs.running.get(0) : null;
  }

  /** A second run would begin with the first stage; a batch that is transferred goes on. */
  private static boolean hasMoved(RunningBatch batch, Sample sample) {
    String stage = sample.situation().stage();
    return stage != null
        && batch.firstStage != null
        && !VariableNames.key(stage).equals(VariableNames.key(batch.firstStage))
        && !Objects.equals(sample.situation().unit(), batch.formerUnit)
        && batch.secondsTo(sample) >= 0;
  }

  private static boolean isTaken(ArrivedSample arrived, BatchRuns runs) {
    runs.ended.removeIf(marker -> marker.freeFrom() <= arrived.arrival());
    return runs.ended.stream().anyMatch(marker -> marker.covers(arrived.sample()));
  }

  /**
   * Does what deadlines would have done if the job had been up to date. A batch whose own times
   * show no pause is not closed: its samples were only held up on their way to Kafka.
   */
  private boolean closedMeanwhile(
      ArrivedSample arrived, RunningBatch batch, BatchRuns runs, long now) throws Exception {
    Model model = models.of(batch).model;
    long pause = arrived.arrival() - batch.arrivedAt;
    long silentMillis = policy.silentMillis(batch, model);
    if (pause < silentMillis || batch.heardAt < openedAt) {
      return false;
    }
    if (!batch.isSilent()) {
      fallSilent(runs.batchId, batch);
    }
    long closeMillis = policy.closeMillis(batch, model);
    double step = batch.secondsTo(arrived.sample());
    if (pause < closeMillis || (step >= 0 && 1e3 * step < silentMillis)) {
      return false;
    }
    close(batch, runs, batch.arrivedAt + closeMillis, now);
    return true;
  }

  private @Nullable RunningBatch begin(Sample sample, BatchRuns runs, long arrival, long now) {
    RunningBatch batch = scorer.begin(sample, runs.begun++);
    if (batch != null) {
      batch.heardAt = now;
      batch.arrivedAt = arrival;
      runs.running.add(batch);
    }
    return batch;
  }

  private void proceed(ArrivedSample arrived, RunningBatch found, BatchRuns runs, long now)
      throws Exception {
    Sample sample = arrived.sample();
    if (found.doubted != null && scorer.reject(Admission.checkRepeat(sample, found.doubted))) {
      return;
    }
    RunningBatch batch = found.doubted == null ? found : settle(found, sample, runs, now);
    Model model = models.of(batch).model;
    boolean leap = ClockLeaps.isLeap(arrived, batch, model);
    if (leap && !sample.end()) {
      batch.doubted = sample;
    } else if (leap && ClockLeaps.isGross(sample, batch, model)) {
      if (!sample.isBareEnd()) {
        scorer.reject(ClockLeaps.rejection(sample, batch));
      }
      scorer.end(runs.batchId, batch, "end_message");
    } else if (scorer.admits(sample, batch)) {
      if (sample.end()) {
        settleAlone(batch);
      }
      scorer.take(sample, batch);
    } else {
      return;
    }
    batch.heardAt = now;
    batch.arrivedAt = Math.max(batch.arrivedAt, arrived.arrival());
    if (sample.end()) {
      retire(batch, runs, batch.arrivedAt, now);
    }
  }

  /** Decides on the doubted sample, and returns the batch that goes on. */
  private RunningBatch settle(RunningBatch batch, Sample next, BatchRuns runs, long now)
      throws Exception {
    Sample doubted = Objects.requireNonNull(batch.doubted);
    ClockLeaps.Finding finding = ClockLeaps.judge(doubted, next, batch, models.of(batch).model);
    if (finding == ClockLeaps.Finding.OPEN) {
      return batch;
    }
    batch.doubted = null;
    if (finding == ClockLeaps.Finding.BAD_READING) {
      scorer.reject(ClockLeaps.rejection(doubted, batch));
    } else if (finding == ClockLeaps.Finding.PAUSE) {
      believe(doubted, batch);
    } else {
      RunningBatch restarted = begin(doubted, runs, batch.arrivedAt, now);
      if (restarted != null) {
        runs.running.remove(batch);
        scorer.discard(batch);
        scorer.take(doubted, restarted);
        return restarted;
      }
    }
    return batch;
  }

  /** Decides on a doubted sample that no other will follow. */
  private void settleAlone(RunningBatch batch) throws Exception {
    Sample doubted = batch.doubted;
    batch.doubted = null;
    if (doubted != null && ClockLeaps.isGross(doubted, batch, models.of(batch).model)) {
      scorer.reject(ClockLeaps.rejection(doubted, batch));
    } else if (doubted != null) {
      believe(doubted, batch);
    }
  }

  private void believe(Sample doubted, RunningBatch batch) throws Exception {
    if (scorer.admits(doubted, batch)) {
      scorer.take(doubted, batch);
    }
  }

  private void fallSilent(String batchId, RunningBatch batch) throws Exception {
    settleAlone(batch);
    scorer.raiseSilence(batchId, batch);
  }

  private void close(RunningBatch batch, BatchRuns runs, long closedAt, long now) throws Exception {
    settleAlone(batch);
    scorer.close(runs.batchId, batch);
    retire(batch, runs, closedAt, now);
  }

  private void retire(RunningBatch batch, BatchRuns runs, long endedAt, long now) throws Exception {
    long taken = policy.forgetAfter().toMillis();
    runs.running.remove(batch);
    runs.ended.add(new BatchRuns.EndMarker(batch.unit, endedAt + taken, now + taken));
    scorer.discard(batch);
  }
}
