package io.frtm.core.registration.exact;

/**
 * Where a warping may run. Positions are shares of the template, and times are in typical
 * durations.
 *
 * @param intervals intervals of the template's grid that are matched, from its start
 * @param spacing the width of one of them
 * @param duration the batch's length so far
 * @param targetSlope the slope that goes unpenalised: T_i / T_0 in the paper
 */
record Region(
    int intervals, double spacing, double duration, double targetSlope, Slack begin, Slack end) {

  /** How much of the template, or else of the batch, may stay unmatched at one end: δ_t, δ_x. */
  record Slack(double positions, double time) {
    static final Slack NONE = new Slack(0, 0);
  }

  double position(int point) {
    return point * spacing;
  }

  /** The paper's l_j. */
  double earliest(int point, double leastSlope, double mostSlope) {
    double fromBegin = leastSlope * (position(point) - begin.positions());
    double fromEnd = duration - end.time() - mostSlope * position(intervals - point);
    return Math.max(0, Math.max(fromBegin, fromEnd));
  }

  /** The paper's u_j, with b_y where it misprints a_y. */
  double latest(int point, double leastSlope, double mostSlope) {
    double fromBegin = begin.time() + mostSlope * position(point);
    double fromEnd = duration - leastSlope * (position(intervals - point) - end.positions());
    return Math.min(duration, Math.min(fromBegin, fromEnd));
  }
}
