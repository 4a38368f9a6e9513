package io.frtm.core.registration.exact;

import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.AlignerState;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.registration.exact.Region.Slack;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The registration of Centofanti et al., sections 2.1 and 2.4.1. At each monitoring time the batch
 * so far is aligned afresh with the template cut off at each of several end points in the band.
 */
public final class ExactAligner implements Aligner {
  /** Share of the template over which the warping's present slope is taken. */
  private static final double PACE_SPAN = 0.1;

  /** In real time the target slope is the mean in-control one, which scaling has made 1. */
  private static final double USUAL_SLOPE = 1;

  private final Settings settings;
  private final Template template;
  private final Band band;
  private final RouteFinder finder;
  private final int steps;
  private final int intervals;
  private final double openEnds;

  // Both advance and align solve for the same sample, so the routes to each end point are kept.
  private final Map<Integer, Route> solved = new HashMap<>();
  private @Nullable Profile solvedFor;

  public ExactAligner(Alignment alignment, Settings settings) {
    this.settings = settings;
    template = alignment.template();
    band = alignment.band();
    finder = new RouteFinder(alignment.lambda(), settings);
    steps = template.steps();
    intervals = settings.count(Setting.EXACT_INTERVALS);
    openEnds = settings.get(Setting.OPEN_ENDS);
  }

  @Override
  public void advance(AlignerState state, Curves curves) {
    if (curves.columns() > state.columns() && hasBegun(curves)) {
      Route route = bestInBand(state, curves);
      double slope = route.recentSlope((int) Math.ceil(PACE_SPAN * intervals));
      state.band().update(settings, curves.now(), route.endPosition(), 1 / (slope * steps));
      state.skipTo(curves.columns());
    }
  }

  @Override
  public void align(AlignerState state, Curves curves, Warping out) {
    if (hasBegun(curves)) {
      bestInBand(state, curves).writeTo(out, steps);
    } else {
      writeUsualPace(curves, out);
    }
  }

  @Override
  public void alignFinished(Curves curves, Warping out) {
    if (!hasBegun(curves)) {
      writeUsualPace(curves, out);
      return;
    }
    Profile batch = new Profile(curves, steps);
    double duration = batch.duration();
    Slack slack = new Slack(openEnds, openEnds * duration);
    Region region = new Region(intervals, 1.0 / intervals, duration, duration, slack, slack);
    finder.find(region, new Mismatch(template, 1, batch)).writeTo(out, steps);
  }

  /**
   * The summand of the paper's equation 3. Given the warping, the best α is the one with least F.
   */
  @Override
  public double distance(Curves curves, Warping warping) {
    if (warping.size() < 2) {
      return 0;
    }
    Mismatch mismatch = new Mismatch(template, 1, new Profile(curves, steps));
    Nodes knot = new Nodes(1);
    double least = Double.POSITIVE_INFINITY;
    for (double alpha : RouteFinder.ALPHAS) {
      double integral = 0;
      for (int index = 1; index < warping.size(); index++) {
        double width = warping.position(index) - warping.position(index - 1);
        double slope = (warping.clock(index) - warping.clock(index - 1)) / steps / width;
        knot.times[0] = warping.clock(index) / steps;
        mismatch.measure(warping.position(index), alpha, knot);
        integral += width * knot.mismatch(0, slope);
      }
      least = Math.min(least, integral);
    }
    return least / (warping.endPosition() - warping.position(0));
  }

  private static boolean hasBegun(Curves curves) {
    return curves.now() >= 1;
  }

  private void writeUsualPace(Curves curves, Warping out) {
    out.clear();
    out.add(0, 0);
    out.add(curves.now(), curves.now() / steps);
  }

  /** Tries evenly spaced end points across the band, then closes in on the best. */
  private Route bestInBand(AlignerState state, Curves curves) {
    Profile batch = new Profile(curves, steps);
    if (solvedFor == null || !solvedFor.sameAs(batch)) {
      solved.clear();
      solvedFor = batch;
    }
    int lowest = point(state.band().lowerAt(band, curves.now()));
    int highest = Math.max(lowest, point(state.band().upperAt(band, curves.now())));
    int gaps = settings.count(Setting.EXACT_END_POINTS) - 1;
    int stride = Math.max(1, (highest - lowest + gaps - 1) / gaps);
    // Where nothing tells the end points apart, the usual pace stands.
    int usual = Math.max(lowest, Math.min(highest, point(batch.duration())));
    Route best = routeTo(usual, batch);
    for (int end = lowest; end < highest + stride; end += stride) {
      best = best.orCheaper(routeTo(Math.min(end, highest), batch));
    }
    while (stride > 1) {
      stride = (stride + 1) / 2;
      int centre = best.region().intervals();
      best = best.orCheaper(routeTo(Math.max(lowest, centre - stride), batch));
      best = best.orCheaper(routeTo(Math.min(highest, centre + stride), batch));
    }
    return best;
  }

  private int point(double position) {
    return (int) Math.max(1, Math.min(intervals, Math.round(position * intervals)));
  }

  private Route routeTo(int endPoint, Profile batch) {
    return solved.computeIfAbsent(
        endPoint,
        point -> {
          double position = (double) point / intervals;
          double duration = batch.duration();
          Slack end = point == intervals ? new Slack(0, openEnds * duration) : Slack.NONE;
          Slack begin = slackAtBegin(position, duration);
          Region region = new Region(point, 1.0 / intervals, duration, USUAL_SLOPE, begin, end);
          return finder.find(region, new Mismatch(template, position, batch));
        });
  }

  /**
   * The open beginning, narrowed to the band. It is at most half of what there is to match, since
   * any curve fits any other over a short enough stretch.
   */
  private Slack slackAtBegin(double position, double duration) {
    int waited = 0;
    while (waited < openEnds * steps && band.lowerAt(waited) <= 0) {
      waited++;
    }
    return new Slack(
        Math.min(Math.min(openEnds, band.upperAt(0)), position / 2),
        Math.min((double) waited / steps, duration / 2));
  }
}
