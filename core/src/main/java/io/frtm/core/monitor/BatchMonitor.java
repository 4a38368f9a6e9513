package io.frtm.core.monitor;

import io.frtm.core.alarm.Episodes;
import io.frtm.core.chart.ControlLimits;
import io.frtm.core.chart.FollowerState;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.data.Tick;
import io.frtm.core.evidence.Check;
import io.frtm.core.evidence.Review;
import io.frtm.core.evidence.Reviewer;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelContent;
import io.frtm.core.registration.Warping;
import io.frtm.core.sensor.GrossValue;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.stage.Recovery;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Scores batches against one model, a sample at a time. An instance serves one thread and any
 * number of batches, each with its own {@link BatchState}.
 */
public final class BatchMonitor {
  private static final double NONE = Double.NaN;
  private static final Check HELD = Check.Uncharted.unscored("held");
  private static final Check STAGE_IN_DOUBT = new Check.Uncharted(Status.WARMING_UP, null);

  private final ModelContent content;
  private final List<String> variables;
  private final Conductor conductor;
  private final Recovery recovery;
  private final Foresight foresight;

  public BatchMonitor(Model model) {
    this(model, false);
  }

  private BatchMonitor(Model model, boolean digestsOnly) {
    foresight = new Foresight(model, digestsOnly);
    content = model.content();
    variables = model.variables();
    recovery = Recovery.of(content.whole().signals());
    conductor = new Conductor(content, digestsOnly ? Reviewer.Depth.PLACE : Reviewer.Depth.CHARTS);
  }

  /**
   * For the trainer: keeps the digests from which a model learns its forecasts, and charts nothing.
   */
  public static BatchMonitor digesting(Model model) {
    return new BatchMonitor(model, true);
  }

  public BatchState start() {
    return new BatchState(variables.size(), conductor.whole().reviewer().newSensors());
  }

  /**
   * Takes the batch's next sample, and updates its state.
   *
   * @param seconds since the batch began, and no less than for the sample before. A batch whose
   *     first sample is well after 0 was joined late, and is charted once its place is known.
   * @param values one for each of {@link Model#variables}, with NaN for a missing one
   */
  public Assessment advance(BatchState state, double seconds, double[] values) {
    return advance(state, seconds, values, Situation.UNKNOWN);
  }

  /** The same for a sample whose unit, stage or hold is known. */
  public Assessment advance(
      BatchState state, double seconds, double[] values, Situation situation) {
    List<Tick> ticks = admit(state, seconds, values, situation);
    List<AlarmChange> changes = new ArrayList<>(0);
    Check check = situation.held() ? HELD : STAGE_IN_DOUBT;
    Review review = null;
    double level = 0;
    for (Tick tick : ticks) {
      if (tick.enters() != null) {
        level = conductor.enter(state, tick, tick.enters(), situation.unit(), changes);
      }
      check = take(state, tick);
      review =
          check instanceof Check.Charted charted && charted.review() != null
              ? charted.review()
              : review;
    }
    GrossValue gross = GrossValue.among(content.sensors(), values);
    if (gross != null) {
      state.episodes.accuse(gross);
    }
    double ownSeconds = state.timeline.ownSeconds(sinceStart(state, seconds));
    Episodes.Occasion occasion =
        review != null
            ? Episodes.Occasion.REVIEWED
            : check instanceof Check.Charted
                ? Episodes.Occasion.CHARTED
                : Episodes.Occasion.UNCHARTED;
    level = Math.max(level, conductor.decide(state, occasion, ownSeconds, review, changes));
    level = Math.max(level, conductor.judgeRunning(state, ownSeconds, changes));
    state.tally.reach(sinceStart(state, seconds), conductor.progress(state));
    ChartReading reading = read(state, check, gross != null);
    foresight.add(state, ownSeconds, values, situation, conductor.late(state.tally.firstSeconds));
    foresight.note(state, changes);
    double remaining = conductor.remaining(state, ownSeconds);
    return new Assessment(
        reading.status,
        reading.reason,
        reading.t2,
        reading.t2Limit,
        reading.spe,
        reading.speLimit,
        state.tally.progress,
        remaining,
        state.tally.notePeak(level),
        check instanceof Check.Charted ? missingNow(state) : List.of(),
        List.copyOf(changes),
        situation.stage() == null ? situation.inStage(state.timeline.stage()) : situation,
        foresight.forecast(state, remaining, reading.status.isCharted()));
  }

  /** Ends a batch that is known to be over, {@code seconds} after it began. */
  public Ending end(BatchState state, double seconds) {
    List<AlarmChange> changes = new ArrayList<>();
    if (state.tally.samples > 0) {
      state.tally.notePeak(
          conductor.end(state, state.timeline.ownSeconds(sinceStart(state, seconds)), changes));
    }
    foresight.note(state, changes);
    return new Ending(List.copyOf(changes), foresight.atEnd(state, summary(state)));
  }

  /** The batch so far in figures. */
  public BatchSummary summary(BatchState state) {
    Tally tally = state.tally;
    return new BatchSummary(
        tally.samples,
        tally.charted,
        tally.outOfControl,
        state.episodes.raised(),
        tally.peakLevel,
        tally.progress,
        tally.missing.stream().mapToObj(variables::get).toList(),
        foresight.quality(state),
        null);
  }

  /** Each variable's expected course from the latest sample on; empty for a model of format 1. */
  public List<ExpectedCourse> course(BatchState state) {
    return state.tally.samples == 0
        ? List.of()
        : foresight.course(
            state,
            conductor.remaining(state, state.timeline.ownSeconds(state.timeline.lastSeconds())));
  }

  /**
   * The template position now matched with each of these times; NaN where there is none. With
   * stages or holds it is the progress that was reported then.
   */
  public double[] positions(BatchState state, double[] seconds) {
    double[] times = Arrays.stream(seconds).map(time -> sinceStart(state, time)).toArray();
    if (state.segment != BatchState.WHOLE || state.timeline.wasEverHeld()) {
      double now = state.timeline.lastSeconds();
      return Arrays.stream(times)
          .map(time -> time <= now ? state.tally.progressAt(time, now) : NONE)
          .toArray();
    }
    FollowerState followed = state.visit.followed();
    if (followed.samples() == 0) {
      return Arrays.stream(times).map(time -> NONE).toArray();
    }
    Warping warping = conductor.whole().reviewer().follower().align(followed);
    return Arrays.stream(times)
        .map(time -> conductor.whole().clock(state, time))
        .map(clock -> clock <= followed.curves().now() ? warping.positionAt(clock) : NONE)
        .toArray();
  }

  private List<Tick> admit(BatchState state, double seconds, double[] values, Situation situation) {
    if (values.length != variables.size()) {
      throw new IllegalArgumentException("expected one value for each of " + variables);
    }
    double since = sinceStart(state, seconds);
    if (!(since >= state.timeline.lastSeconds())) {
      throw new IllegalArgumentException("time goes back or is not a number: " + seconds);
    }
    if (state.tally.samples++ == 0) {
      state.tally.firstSeconds = seconds;
      state.enter(BatchState.WHOLE, situation.unit(), 0);
    }
    return state.timeline.add(
        since,
        values,
        content.plan().isEmpty() ? null : situation.stage(),
        situation.held() && content.stopsOnHold(),
        recovery);
  }

  private Check take(BatchState state, Tick tick) {
    SegmentMonitor monitor = conductor.present(state);
    if (monitor != null) {
      return monitor.take(state, tick);
    }
    return Check.Uncharted.unscored(
        switch (state.segment) {
          case BatchState.UNKNOWN_STAGE -> "unknown_stage";
          case BatchState.UNPLACED -> "joined_mid_run";
          default -> "rare_stage";
        });
  }

  private record ChartReading(
      Status status,
      @Nullable String reason,
      double t2,
      double t2Limit,
      double spe,
      double speLimit) {}

  /** Holds a sample's charts against their limits, and counts it. */
  private ChartReading read(BatchState state, Check check, boolean gross) {
    if (check instanceof Check.Uncharted uncharted) {
      return new ChartReading(uncharted.status(), uncharted.reason(), NONE, NONE, NONE, NONE);
    }
    Check.Charted charted = (Check.Charted) check;
    ControlLimits limits = Objects.requireNonNull(conductor.present(state)).segment().limits();
    double t2Limit = limits.t2At(charted.clock());
    double speLimit = limits.speAt(charted.clock());
    // The newest sample may not be in the vector yet, or may lie past the template's end.
    boolean out = charted.t2() > t2Limit || charted.spe() > speLimit || gross;
    if (!out && charted.outlasted()) {
      return new ChartReading(Status.OVERRUN, null, NONE, NONE, NONE, NONE);
    }
    state.tally.charted++;
    state.tally.outOfControl += out ? 1 : 0;
    return new ChartReading(
        out ? Status.OUT_OF_CONTROL : Status.IN_CONTROL,
        null,
        charted.t2(),
        t2Limit,
        charted.spe(),
        speLimit);
  }

  private List<String> missingNow(BatchState state) {
    Curves curves = state.visit.followed().curves();
    List<String> names = List.of();
    for (int variable = 0; variable < variables.size(); variable++) {
      if (Float.isNaN(curves.value(curves.columns(), variable))) {
        names = names.isEmpty() ? new ArrayList<>() : names;
        names.add(variables.get(variable));
        state.tally.missing.set(variable);
      }
    }
    return names;
  }

  /** As in training, the clock starts at the first sample, unless that came late. */
  private double sinceStart(BatchState state, double seconds) {
    double first = state.tally.samples == 0 ? seconds : state.tally.firstSeconds;
    return conductor.late(first) ? seconds : seconds - first;
  }
}
