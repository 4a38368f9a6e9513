package io.frtm.core.monitor;

import io.frtm.core.alarm.Attribution;
import io.frtm.core.alarm.Episodes;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Review;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.model.ModelContent;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.stage.Itinerary;
import io.frtm.core.stage.Stage;
import io.frtm.core.stage.StageFault;
import io.frtm.core.stage.StagePlan;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Leads batches from segment to segment, and judges the order and the lengths of those. */
final class Conductor {
  /**
   * A batch whose stages all pass has still overrun at this many times the bound of a whole one.
   */
  private static final double STAGED_OVERRUN = 3;

  private final StagePlan plan;
  private final SegmentMonitor whole;
  private final Map<Integer, SegmentMonitor> stages = new HashMap<>();
  private final Signals signals;
  private final double latestStart;

  Conductor(ModelContent content, Reviewer.Depth depth) {
    plan = content.plan();
    whole = new SegmentMonitor(content.whole(), content.sensors(), depth);
    content
        .stages()
        .forEach(
            (index, segment) ->
                stages.put(index, new SegmentMonitor(segment, content.sensors(), depth)));
    signals = content.whole().signals();
    latestStart = signals.latestStart();
  }

  SegmentMonitor whole() {
    return whole;
  }

  /** The segment that the batch is in; null if there is no model for its stage. */
  @Nullable SegmentMonitor present(BatchState state) {
    return state.segment == BatchState.WHOLE ? whole : stages.get(state.segment);
  }

  /** Whether so many seconds into a batch are past what still counts as its start. */
  boolean late(double seconds) {
    return signals.clock(seconds) > latestStart;
  }

  /** Decides on the alarm for the evidence, and returns the level to show. */
  double decide(
      BatchState state,
      Episodes.Occasion occasion,
      double ownSeconds,
      @Nullable Review review,
      List<AlarmChange> changes) {
    Episodes.Case batch = Objects.requireNonNullElse(present(state), whole).against(state, review);
    return state.episodes.decide(
        occasion, signals.clock(ownSeconds) / signals.steps(), batch, changes);
  }

  /** Begins the stage that a tick enters, and returns the level of what that brought to light. */
  double enter(
      BatchState state, Tick tick, String name, @Nullable String unit, List<AlarmChange> changes) {
    boolean first = state.itinerary.stage() == StagePlan.START && state.segment == BatchState.WHOLE;
    Itinerary.Entry entry = state.itinerary.enter(plan, name, !first || !late(tick.seconds()));
    if (entry.midway() && late(tick.seconds())) {
      // The batch's own clock is known, so the whole batch's segment serves until the next stage.
      return 0;
    }
    double level = state.segment >= 0 ? close(state, tick.seconds(), Cause.PACE, changes) : 0;
    if (entry.fault() != null) {
      state.episodes.raise(entry.fault().alarm(Cause.PACE), changes);
      level = Math.max(level, 1);
    }
    boolean joined = first && entry.fault() == null && late(state.tally.firstSeconds);
    state.enter(
        entry.midway() ? BatchState.UNPLACED : entry.stage(), unit, joined ? 0 : tick.seconds());
    return level;
  }

  /** Raises the alarm for running too long, once in a visit, and returns its level. */
  double judgeRunning(BatchState state, double ownSeconds, List<AlarmChange> changes) {
    SegmentMonitor stage = stages.get(state.segment);
    double level =
        state.segment == BatchState.WHOLE
            ? whole.segment().length().longLevel(whole.clock(state, ownSeconds))
            : whole.segment().length().longLevel(signals.clock(ownSeconds)) / STAGED_OVERRUN;
    double stageLevel =
        stage == null ? 0 : stage.segment().length().longLevel(stage.clock(state, ownSeconds));
    if (Math.max(level, stageLevel) >= 1 && !state.overran) {
      state.overran = true;
      state.episodes.raise(
          stage != null && stageLevel >= 1
              ? StageFault.tooLong(plan.get(state.segment), ratio(stage, state, ownSeconds))
                  .alarm(Cause.PACE)
              : Attribution.ofPace(Cause.OVERRUN, true),
          changes);
    }
    return Math.max(level, stageLevel);
  }

  /** Ends the batch, and returns the highest level of the alarms that this raised; 0 if none. */
  double end(BatchState state, double ownSeconds, List<AlarmChange> changes) {
    double level = close(state, ownSeconds, Cause.ENDED_EARLY, changes);
    StageFault missing = state.segment == BatchState.WHOLE ? null : state.itinerary.end(plan);
    boolean told =
        changes.stream()
            .anyMatch(
                change ->
                    change instanceof AlarmChange.Raised raised
                        && raised.cause() == Cause.ENDED_EARLY);
    if (missing != null && !told) {
      boolean onlyLast =
          plan.get(state.itinerary.stage()).next().stream()
              .anyMatch(next -> plan.get(next).closes());
      state.episodes.raise(missing.alarm(onlyLast ? Cause.PACE : Cause.ENDED_EARLY), changes);
      return Math.max(level, 1);
    }
    return level;
  }

  /** The batch's progress, which stands while it is in no stage of the plan. */
  double progress(BatchState state) {
    double position = state.visit.followed().position();
    if (state.segment == BatchState.WHOLE) {
      return position;
    }
    return state.segment >= 0 ? plan.get(state.segment).progress(position) : state.tally.progress;
  }

  /** The seconds that the batch has left. */
  double remaining(BatchState state, double ownSeconds) {
    double position = state.visit.followed().position();
    if (state.segment < 0) {
      return state.segment == BatchState.WHOLE
          ? whole.remaining(state, ownSeconds, position)
          : Double.NaN;
    }
    Stage stage = plan.get(state.segment);
    SegmentMonitor monitor = stages.get(state.segment);
    double inStage =
        monitor == null
            ? Math.max(0, stage.typicalSeconds() - (ownSeconds - state.visit.startSeconds()))
            : monitor.remaining(state, ownSeconds, Double.isNaN(position) ? 0 : position);
    return inStage
        + stage.secondsAfter() * whole.segment().frame().shiftOf(state.visit.unit()).slowness();
  }

  /** Judges a finished visit. Levels that raise nothing were never shown, and are not returned. */
  private double close(
      BatchState state, double ownSeconds, Cause ifShort, List<AlarmChange> changes) {
    SegmentMonitor monitor = present(state);
    double level = 0;
    double longLevel = judgeRunning(state, ownSeconds, changes);
    if (monitor != null) {
      double clock = monitor.clock(state, ownSeconds);
      double shortLevel =
          monitor
              .segment()
              .length()
              .shortLevel(clock, monitor.reviewer().endPosition(state.visit, ownSeconds));
      if (shortLevel >= 1) {
        double ratio = ratio(monitor, state, ownSeconds);
        state.episodes.raise(
            state.segment == BatchState.WHOLE
                ? Attribution.ofPace(ifShort, ratio >= 1)
                : StageFault.tooShort(plan.get(state.segment), ratio).alarm(ifShort),
            changes);
        level = shortLevel;
      }
    }
    // A segment that was cut short has a wrong shape for that reason alone.
    Review review = monitor == null || level >= 1 ? null : monitor.finish(state, ownSeconds);
    double evidence = decide(state, Episodes.Occasion.CLOSING, ownSeconds, review, changes);
    level = Math.max(level, review != null || evidence >= 1 ? evidence : 0);
    return Math.max(level, longLevel >= 1 ? longLevel : 0);
  }

  private static double ratio(SegmentMonitor monitor, BatchState state, double ownSeconds) {
    return monitor.clock(state, ownSeconds) / monitor.segment().signals().steps();
  }
}
