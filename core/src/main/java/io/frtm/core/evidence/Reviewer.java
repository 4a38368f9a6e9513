package io.frtm.core.evidence;

import io.frtm.core.chart.Charts;
import io.frtm.core.chart.Follower;
import io.frtm.core.chart.FollowerState;
import io.frtm.core.chart.Frame;
import io.frtm.core.chart.Projector;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.Status;
import io.frtm.core.data.Tick;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.registration.Warping;
import io.frtm.core.sensor.SensorPast;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches through one segment, and gives their charts and reviews. Calibration and live
 * scoring both call it, so limits hold for what runs live. An instance serves one thread.
 */
public final class Reviewer {
  private static final Check NO_VALUES = Check.Uncharted.unscored("no_values");
  private static final Check PLACING = Check.Uncharted.unscored("joined_mid_run");
  private static final Check NOT_ASKED = Check.Uncharted.unscored("not_asked");
  private static final Check WARMING_UP = new Check.Uncharted(Status.WARMING_UP, null);
  private static final Check OVERRUN = new Check.Uncharted(Status.OVERRUN, null);

  /** The share of a segment that may pass between its last charted sample and its end. */
  private static final double MOST_UNSEEN = 0.1;

  private static final double[] NOT_MEASURED = {};

  /** How far a sample is taken. Training does not need all that a monitor does. */
  public enum Depth {
    /** The batch's position alone. */
    PLACE,
    /** Charts too, for the samples that are reviewed. */
    REVIEWS,
    /** Charts for every sample. */
    CHARTS
  }

  /** A kind of evidence, with its traits looked up once. */
  private record Kind(Evidence evidence, Evidence.Axis axis, int width) {}

  private final Frame frame;
  private final Grid grid;
  private final Signals signals;
  private final List<SensorRange> sensors;
  private final List<Kind> kinds;
  private final boolean keepsSensors;
  private final double domainEnd;
  private final Follower follower;
  private final Projector projector;
  private final double amplitudeWeight;
  private final double[] innovations;

  /** Charts up to the clock {@code domainEnd}. */
  public Reviewer(
      Charts charts, List<SensorRange> sensors, List<Evidence> kinds, double domainEnd) {
    frame = charts.frame();
    signals = frame.signals();
    this.sensors = sensors;
    grid = frame.grid();
    this.kinds =
        kinds.stream()
            .map(kind -> new Kind(kind, kind.axis(), kind.width(grid.variables())))
            .toList();
    keepsSensors = kinds.stream().anyMatch(kind -> kind.form() == Evidence.Form.EXCESS);
    this.domainEnd = domainEnd;
    follower = new Follower(frame);
    projector = new Projector(charts);
    amplitudeWeight = frame.settings().get(Setting.AMPLITUDE_WEIGHT);
    innovations = new double[signals.count()];
  }

  /** A new batch's sensors. They last from stage to stage. */
  public List<SensorPast> newSensors() {

    return Stream.generate(SensorPast::new).limit(keepsSensors ? signals.count() : 0).toList();
  }

  public Follower follower() {
    return follower;
  }

  public Projector projector() {
    return projector;
  }

  /** Takes the next sample of a visit to the segment. */
  public Check take(Visit visit, List<SensorPast> past, Tick tick, Depth depth) {
    FollowerState state = visit.followed();
    UnitShift unit = visit.shift(frame);
    double clock = Math.max(clock(visit, tick.seconds()), state.curves().now());
    if (clock > signals.horizon(domainEnd)) {
      return OVERRUN;
    }
    if (follower.passesOver(state, tick, clock)) {
      return WARMING_UP;
    }
    Follower.Due due = follower.add(state, unit, clock, tick.values(), innovations);
    if (due == Follower.Due.NO_VALUES) {
      return NO_VALUES;
    }
    if (depth != Depth.PLACE) {
      remember(past, tick);
    }
    if (due == Follower.Due.PLACING) {
      return clock > domainEnd ? OVERRUN : PLACING;
    }
    Warping warping = follower.align(state);
    if (clock > domainEnd) {
      return OVERRUN;
    }
    if (due == Follower.Due.WARM_UP) {
      return WARMING_UP;
    }
    if (depth == Depth.PLACE || (depth == Depth.REVIEWS && due != Follower.Due.REVIEW)) {
      return NOT_ASKED;
    }
    if (!anyVaryingValue(state.curves())) {
      return NO_VALUES;
    }
    Projection primary = projector.primary(state.curves(), warping);
    if (primary.blank()) {
      return NO_VALUES;
    }
    boolean outlasted = projector.outlasted(state.curves(), warping);
    Review review = null;
    if (due == Follower.Due.REVIEW) {
      review = review(state, observe(state, past, primary, null), false);
      past.forEach(SensorPast::forgetPeaks);
    }
    return new Check.Charted(
        clock,
        ChartEvidence.t2(frame, primary),
        ChartEvidence.spe(frame, primary),
        outlasted,
        review);
  }

  /** The review of a visit that has ended; null unless it was charted from its start to its end. */
  public @Nullable Review finish(Visit visit, List<SensorPast> past, double seconds) {
    FollowerState state = visit.followed();
    Projection stretched =
        chartable(state)
                && !follower.joinedLate(state)
                && unseenShare(visit, seconds) <= MOST_UNSEEN
            ? projector.stretched(state.curves())
            : null;
    return stretched == null
        ? null
        : review(state, observe(state, past, primary(state), stretched), true);
  }

  /** The position of a visit that has ended. A stage goes on at the usual pace while unseen. */
  public double endPosition(Visit visit, double seconds) {
    double unseen = frame.span() == Frame.Span.BATCH ? 0 : unseenShare(visit, seconds);
    return Math.min(1, visit.followed().position() + unseen);
  }

  /** The batch as it stands, between reviews; null if it cannot be charted. */
  public @Nullable Observation observe(Visit visit, List<SensorPast> past) {
    FollowerState state = visit.followed();
    return chartable(state) ? observe(state, past, primary(state), null) : null;
  }

  /** The segment's clock at a time of the batch. */
  public double clock(Visit visit, double seconds) {
    return follower.clock(visit.shift(frame), seconds - visit.startSeconds());
  }

  private double unseenShare(Visit visit, double seconds) {
    return (clock(visit, seconds) - visit.followed().curves().now()) / signals.steps();
  }

  private boolean chartable(FollowerState state) {
    return state.samples() > Follower.WARM_UP_SAMPLES
        && state.curves().now() >= grid.stride()
        && state.curves().now() <= domainEnd;
  }

  private Projection primary(FollowerState state) {
    return projector.primary(state.curves(), follower.align(state));
  }

  private void remember(List<SensorPast> past, Tick tick) {
    for (int variable = 0; variable < past.size(); variable++) {
      Signal signal = signals.variables().get(variable);
      double value = tick.values()[variable];
      if (signal.noise() > 0 && Double.isFinite(value)) {
        past.get(variable)
            .add(sensors.get(variable), signal, tick.seconds(), value, innovations[variable]);
      }
    }
  }

  private Observation observe(
      FollowerState state,
      List<SensorPast> past,
      Projection primary,
      @Nullable Projection stretched) {
    float[] surprises = primary.clipped(amplitudeWeight, Observation.CLIP).surprises();
    return new Observation(
        frame, grid, primary, surprises, projector.unaligned(state.curves()), stretched, past);
  }

  private Review review(FollowerState state, Observation now, boolean ended) {
    boolean unguided = projector.unguided(state.curves());
    double[][] readings = new double[kinds.size()][];
    for (int index = 0; index < readings.length; index++) {
      Kind kind = kinds.get(index);
      boolean measurable =
          ended == (kind.axis == Evidence.Axis.END)
              && !(unguided && kind.axis == Evidence.Axis.TEMPLATE);
      double[] values = measurable ? new double[kind.width] : NOT_MEASURED;
      for (int variable = 0; variable < values.length; variable++) {
        values[variable] = kind.evidence.measure(now, variable);
      }
      readings[index] = values;
    }
    double clock = state.curves().now();
    boolean late = frame.span() == Frame.Span.BATCH && frame.aligns() && follower.joinedLate(state);
    double trust = late ? Math.sqrt(1 - state.curves().unseen() / (clock + 1)) : 1;
    return new Review(clock, state.position() * signals.steps(), trust, readings, now);
  }

  /** Set points that never moved in training cannot vouch for a batch on their own. */
  private boolean anyVaryingValue(Curves curves) {
    for (int variable = 0; variable < signals.count(); variable++) {
      boolean known = !Float.isNaN(curves.value(curves.columns(), variable));
      if (known && !signals.variables().get(variable).constant()) {
        return true;
      }
    }
    return false;
  }
}
