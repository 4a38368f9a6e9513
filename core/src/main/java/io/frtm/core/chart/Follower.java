package io.frtm.core.chart;

import io.frtm.core.data.Tick;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.Smoother;
import org.jspecify.annotations.Nullable;

/** Smooths and registers batches in one segment as their samples come. Serves one thread. */
public final class Follower {
  /** Samples that only start the spline off. */
  public static final int WARM_UP_SAMPLES = 3;

  private static final int LEAST_WARM_UP_STEPS = 2;

  /** The most steps that it takes to find the place of a batch that was joined late. */
  private static final int PLACING_STEPS = 5;

  /** With a bound on reviews, denser sampling gives no more chances of a false alarm. */
  private static final int REVIEWS_PER_STEP = 4;

  /** What a sample calls for. */
  public enum Due {
    NO_VALUES,
    /** The segment was joined late, and the batch's place in it is not yet known. */
    PLACING,
    WARM_UP,
    CHART,
    /** The charts, and a review of the evidence for an alarm. */
    REVIEW
  }

  private final Signals signals;
  private final int warmUpSamples;
  private final int warmUpSteps;
  private final double latestStart;
  private final Smoother smoother;
  private final @Nullable Aligner aligner;
  private final Warping warping = new Warping();

  public Follower(Frame frame) {
    signals = frame.signals();
    // A stage has few samples to spare, and only vectors on the clock need a whole cell.
    boolean whole = frame.span() == Frame.Span.BATCH;
    boolean needsCell = !frame.aligns() && frame.span() != Frame.Span.WAIT;
    int stride = frame.grid().stride();
    warmUpSamples = whole ? WARM_UP_SAMPLES : 1;
    warmUpSteps = whole ? Math.max(LEAST_WARM_UP_STEPS, stride) : needsCell ? stride : 0;
    latestStart = signals.latestStart();
    smoother = new Smoother(signals, frame.settings().count(Setting.LAG));
    aligner = frame.aligns() ? frame.newAligner() : null;
  }

  /** The segment's clock on a unit, so many seconds after the segment began. */
  public double clock(UnitShift unit, double seconds) {
    return signals.clock(seconds / unit.slowness());
  }

  /**
   * Takes one sample, in the variables' own units. The clock must not go back.
   *
   * @param innovations takes the smoother's, one for each variable
   */
  public Due add(
      FollowerState state, UnitShift unit, double clock, double[] values, double[] innovations) {

    if (!anyValue(values)) {
      return Due.NO_VALUES;
    }
    smoother.add(state.smoother, clock, unit.common(values, clock / signals.steps()), innovations);
    if (state.samples++ == 0) {
      state.joinedAt = clock;
    }
    if (aligner != null) {
      aligner.advance(state.aligner, state.curves());
    }
    boolean late = joinedLate(state);
    if (late && clock < state.joinedAt + Math.min(PLACING_STEPS, state.joinedAt)) {
      return Due.PLACING;
    }
    if (state.samples <= warmUpSamples || clock < warmUpSteps) {
      return Due.WARM_UP;
    }
    int tick = (int) (clock * REVIEWS_PER_STEP);
    boolean later = tick > state.reviewTick;
    state.reviewTick = tick;
    return later ? Due.REVIEW : Due.CHART;
  }

  /** Whether a tick falls in the gap after a hold, which may not take a short stage whole. */
  public boolean passesOver(FollowerState state, Tick tick, double clock) {
    double half = signals.steps() / 2.0;
    return tick.recovering() && (clock < half || (state.samples > 1 && state.joinedAt < half));
  }

  public boolean joinedLate(FollowerState state) {
    return state.joinedAt > latestStart;
  }

  /**
   * The warping so far of a batch that has a sample; the clock itself for a segment that does not
   * align. It is valid until the next call.
   */
  public Warping align(FollowerState state) {
    if (aligner != null) {
      aligner.align(state.aligner, state.curves(), warping);
    } else {
      double clock = Math.min(state.curves().now(), signals.steps());
      warping.clear();
      warping.add(0, 0);
      warping.add(clock, clock / signals.steps());
    }
    state.position = warping.endPosition();
    return warping;
  }

  private static boolean anyValue(double[] values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        return true;
      }
    }
    return false;
  }
}
