package io.frtm.core.monitor;

import io.frtm.core.alarm.AlarmRule;
import io.frtm.core.alarm.Attribution;
import io.frtm.core.alarm.Episodes;
import io.frtm.core.alarm.Evidence;
import io.frtm.core.chart.Evaluator;
import io.frtm.core.chart.Statistics;
import io.frtm.core.chart.Tracker;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.model.Content;
import io.frtm.core.model.Model;
import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Scores batches against one model, a sample at a time. An instance serves one thread and any
 * number of batches, each with its own {@link BatchState}.
 */
public final class BatchMonitor {
  private static final double NONE = Double.NaN;

  private final Content content;
  private final Signals signals;
  private final List<String> variables;
  private final Tracker tracker;
  private final Evaluator evaluator;
  private final double horizon;
  private final double latestStart;

  public BatchMonitor(Model model) {
    content = model.content();
    signals = model.tracking().signals();
    variables = model.variables();
    tracker = new Tracker(model.tracking());
    evaluator = new Evaluator(content.charts());
    horizon = signals.horizon(content.limits().domainEnd());
    latestStart = signals.latestStart();
  }

  public BatchState start() {
    return new BatchState(
        tracker.start(), new Evidence(variables.size()), new Episodes(), new BitSet());
  }

  /**
   * Takes the batch's next sample, and updates its state.
   *
   * @param seconds since the batch began, and no less than for the sample before. A batch whose
   *     first sample is well after 0 was joined in mid-run, and is not charted.
   * @param values one for each of {@link Model#variables}, with NaN for a missing one
   */
  public Assessment advance(BatchState state, double seconds, double[] values) {
    return advance(state, seconds, values, Situation.UNKNOWN);
  }

  /** The same for a sample whose unit, stage or hold is known. */
  public Assessment advance(
      BatchState state, double seconds, double[] values, Situation situation) {
    Assessment a = assess(state, seconds, values);
    return new Assessment(
        a.status(),
        a.reason(),
        a.t2(),
        a.t2Limit(),
        a.spe(),
        a.speLimit(),
        a.progress(),
        a.remainingSeconds(),
        a.alarmLevel(),
        a.missing(),
        a.alarmChanges(),
        situation);
  }

  private Assessment assess(BatchState state, double seconds, double[] values) {
    if (values.length != variables.size()) {
      throw new IllegalArgumentException("expected one value for each of " + variables);
    }
    double clock = clock(state, seconds);
    if (!(clock >= state.track.curves().now())) {
      throw new IllegalArgumentException("time goes back or is not a number: " + seconds);
    }
    if (state.samples++ == 0) {
      state.firstSeconds = seconds;
    }
    if (joinedMidRun(state)) {
      return uncharted(state, clock, Status.UNSCORED, "joined_mid_run");
    }
    if (clock > horizon) {
      return uncharted(state, clock, Status.OVERRUN, null);
    }
    Tracker.Step step = tracker.add(state.track, clock, values);
    if (step == Tracker.Step.NO_VALUES) {
      return uncharted(state, clock, Status.UNSCORED, "no_values");
    }
    Warping warping = tracker.align(state.track);
    state.progress = warping.endPosition();
    if (clock > content.limits().domainEnd()) {
      return uncharted(state, clock, Status.OVERRUN, null);
    }
    if (step == Tracker.Step.WARM_UP) {
      return uncharted(state, clock, Status.WARMING_UP, null);
    }
    return anyVaryingValue(state.track.curves())
        ? charted(state, warping, step == Tracker.Step.REVIEW)
        : uncharted(state, clock, Status.UNSCORED, "no_values");
  }

  /** Set points that never moved in training cannot vouch for a batch on their own. */
  private boolean anyVaryingValue(Curves curves) {
    for (int variable = 0; variable < variables.size(); variable++) {
      boolean known = !Float.isNaN(curves.value(curves.columns(), variable));
      if (known && !signals.variables().get(variable).constant()) {
        return true;
      }
    }
    return false;
  }

  /** Ends a batch that is known to be over, {@code seconds} after it began. */
  public Ending end(BatchState state, double seconds) {
    List<AlarmChange> changes = List.of();
    if (state.samples > 0) {
      double clock = clock(state, seconds);
      changes = withOverrun(state, longRunLevel(clock), changes);
      AlarmRule rule = content.alarm();
      double early = rule.shortRun().level(-Math.log(Math.max(clock, 1)));
      // A batch that has overrun and is still short of the end was slow, not cut short.
      if (!Double.isNaN(state.progress) && longRunLevel(clock) < 1) {
        early = Math.max(early, rule.shortfall().level(1 - state.progress));
      }
      if (early >= 1 && !joinedMidRun(state)) {
        notePeak(state, early);
        state.episodes.endEarly();
        changes = List.of(Attribution.ofPace(Cause.ENDED_EARLY, clock >= signals.steps()));
      }
    }
    return new Ending(changes, summary(state));
  }

  /** The batch so far in figures. */
  public BatchSummary summary(BatchState state) {
    return new BatchSummary(
        state.samples,
        state.charted,
        state.outOfControl,
        state.episodes.raised(),
        state.peakLevel,
        state.progress,
        state.missing.stream().mapToObj(variables::get).toList());
  }

  /** The template position now matched with each of these times; NaN where there is none. */
  public double[] positions(BatchState state, double[] seconds) {
    double[] positions = new double[seconds.length];
    Arrays.fill(positions, NONE);
    if (state.track.samples() > 0) {
      Warping warping = tracker.align(state.track);
      for (int i = 0; i < seconds.length; i++) {
        double clock = clock(state, seconds[i]);
        if (clock <= state.track.curves().now()) {
          positions[i] = warping.positionAt(clock);
        }
      }
    }
    return positions;
  }

  private Assessment charted(BatchState state, Warping warping, boolean review) {
    Curves curves = state.track.curves();
    double clock = curves.now();
    double[] statistics =
        review ? evaluator.review(curves, warping) : evaluator.chart(curves, warping);
    List<AlarmChange> changes = review ? review(state, warping) : List.of();
    double t2 = statistics[Statistics.T2];
    double spe = statistics[Statistics.SPE];
    double t2Limit = content.limits().t2At(clock);
    double speLimit = content.limits().speAt(clock);
    boolean out = t2 > t2Limit || spe > speLimit;
    state.charted++;
    state.outOfControl += out ? 1 : 0;
    double longRun = longRunLevel(clock);
    return new Assessment(
        out ? Status.OUT_OF_CONTROL : Status.IN_CONTROL,
        null,
        t2,
        t2Limit,
        spe,
        speLimit,
        state.progress,
        remainingSeconds(state, clock),
        notePeak(state, Math.max(longRun, state.evidence.level())),
        missingNow(state),
        withOverrun(state, longRun, changes));
  }

  private List<AlarmChange> review(BatchState state, Warping warping) {
    Curves curves = state.track.curves();
    double clock = curves.now();
    AlarmRule rule = content.alarm();
    Settings settings = content.charts().tracking().settings();
    state.evidence.review(
        rule, settings, evaluator.evidence(curves), clock, state.progress * signals.steps());
    return state.episodes.review(
        state.evidence.level(),
        clock / signals.steps(),
        () -> {
          Attribution attribution = new Attribution(rule, state.evidence, evaluator, variables);
          if (content.charts().tracking().method().aligns()) {
            attribution.arbitrate(evaluator.signatures(curves, warping));
          }
          return attribution.alarm();
        });
  }

  private Assessment uncharted(
      BatchState state, double clock, Status status, @Nullable String reason) {
    double longRun = longRunLevel(clock);
    return new Assessment(
        status,
        reason,
        NONE,
        NONE,
        NONE,
        NONE,
        state.progress,
        remainingSeconds(state, clock),
        notePeak(state, Math.max(longRun, state.evidence.level())),
        List.of(),
        withOverrun(state, longRun, List.of()));
  }

  private List<AlarmChange> withOverrun(BatchState state, double level, List<AlarmChange> changes) {
    if (level < 1 || !state.episodes.overrun()) {
      return changes;
    }
    notePeak(state, level);
    return Stream.concat(changes.stream(), Stream.of(Attribution.ofPace(Cause.OVERRUN, true)))
        .toList();
  }

  private double longRunLevel(double clock) {
    return content.alarm().longRun().level(Math.log(Math.min(clock, Double.MAX_VALUE)));
  }

  private static double notePeak(BatchState state, double level) {
    state.peakLevel = Robust.atLeast(state.peakLevel, level);
    return level;
  }

  private double remainingSeconds(BatchState state, double clock) {
    return signals.seconds(content.forecast().remaining(clock, state.progress, signals.steps()));
  }

  private List<String> missingNow(BatchState state) {
    Curves curves = state.track.curves();
    List<String> names = List.of();
    for (int variable = 0; variable < variables.size(); variable++) {
      if (Float.isNaN(curves.value(curves.columns(), variable))) {
        names = names.isEmpty() ? new ArrayList<>() : names;
        names.add(variables.get(variable));
        state.missing.set(variable);
      }
    }
    return names;
  }

  private boolean joinedMidRun(BatchState state) {
    return signals.clock(state.firstSeconds) > latestStart;
  }

  /** As in training, the clock starts at the first sample, unless that came in mid-run. */
  private double clock(BatchState state, double seconds) {
    double first = state.samples == 0 ? seconds : state.firstSeconds;
    return signals.clock(signals.clock(first) > latestStart ? seconds : seconds - first);
  }
}
