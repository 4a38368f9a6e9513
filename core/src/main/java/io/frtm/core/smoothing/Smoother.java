package io.frtm.core.smoothing;

import io.frtm.core.data.BatchData;

/** Turns a batch's samples into {@link Curves}, at a fixed cost for each sample. Thread-safe. */
public final class Smoother {
  /** A lag with which no column ever settles, so that the curves are the whole spline. */
  public static final int NO_SETTLING = Integer.MAX_VALUE;

  /** Steps for which a curve is continued along its slope; after that it stays level. */
  private static final double EXTRAPOLATION = 1;

  private final Signals signals;
  private final Signal[] variables;
  private final int lag;

  /** A column settles once the clock is {@code lag} steps past it. */
  public Smoother(Signals signals, int lag) {
    this.signals = signals;
    this.variables = signals.variables().toArray(new Signal[0]);
    this.lag = lag;
  }

  /**
   * Takes one sample, in the variables' own units. The clock must not go back.
   *
   * @param innovations takes each value's gap from its prediction; NaN where there is none
   */
  public void add(SmootherState state, double clock, double[] values, double[] innovations) {
    add(state, clock, values, innovations, true);
  }

  private void add(
      SmootherState state, double clock, double[] values, double[] innovations, boolean published) {
    Curves curves = state.curves();
    int firstOpen = curves.settled();
    // What a batch that was joined late did just before is not known, and need not have been level.
    boolean joining = curves.columns() == 0 && clock > signals.latestStart();
    curves.extendTo(clock);
    int settled = Math.max(firstOpen, curves.columns() - lag);
    for (int variable = 0; variable < variables.length; variable++) {
      Signal signal = variables[variable];
      SplineFilter filter = state.filter(variable);
      double observed = signal.standardise(values[variable]);
      innovations[variable] =
          Double.isNaN(observed)
              ? Double.NaN
              : observe(
                  signal,
                  filter,
                  firstOpen,
                  clock,
                  observed,
                  joining,
                  !published && lag == NO_SETTLING);
      if (published || settled > firstOpen) {
        publish(curves, variable, filter);
      }
      filter.dropOldestMarks(settled - firstOpen);
    }
    curves.settle(settled);
  }

  /** The curves of a whole batch, up to {@code lastClock}. */
  public Curves smooth(BatchData batch, double lastClock) {
    SmootherState state = new SmootherState(variables.length);
    double[] innovations = new double[variables.length];
    for (int sample = 0; sample < batch.size(); sample++) {
      double clock = signals.clock(batch.seconds()[sample]);
      if (clock > lastClock) {
        break;
      }
      add(state, clock, batch.values()[sample], innovations, false);
    }
    for (int variable = 0; variable < variables.length; variable++) {
      state.filter(variable).unchain();
      publish(state.curves(), variable, state.filter(variable));
    }
    return state.curves();
  }

  private static double observe(
      Signal signal,
      SplineFilter filter,
      int firstOpen,
      double clock,
      double observed,
      boolean joining,
      boolean chained) {
    boolean continues = !signal.held() && clock - filter.time() <= signal.bridge();
    int column = firstOpen + filter.markCount();
    if (!continues) {
      for (; column < clock; column++) {
        double carried = column - filter.time() <= signal.reach() ? filter.value() : Double.NaN;
        boolean startsNear = Double.isNaN(filter.time()) && clock - column <= signal.reach();
        filter.addFixedMark(startsNear && !signal.held() && !joining ? observed : carried, 0);
      }
      filter.restart(clock, observed);
    }
    for (; column <= clock; column++) {
      filter.predict(column, signal.penalty());
      filter.mark();
      if (chained) {
        filter.chain();
      }
    }
    if (!continues) {
      return Double.NaN;
    }
    filter.predict(clock, signal.penalty());
    double innovation = filter.innovation(observed);
    filter.observe(observed);
    return innovation;
  }

  private void publish(Curves curves, int variable, SplineFilter filter) {
    int column = curves.settled();
    for (int mark = 0; mark < filter.markCount(); mark++, column++) {
      curves.set(column, variable, filter.markValue(mark), filter.markSlope(mark));
    }
    for (; column <= curves.columns(); column++) {
      double age = Math.min(column, curves.now()) - filter.time();
      if (age <= variables[variable].reach()) {
        double value = filter.value() + Math.min(age, EXTRAPOLATION) * filter.slope();
        curves.set(column, variable, value, age <= EXTRAPOLATION ? filter.slope() : 0);
      } else {
        curves.set(column, variable, Double.NaN, Double.NaN);
      }
    }
  }
}
