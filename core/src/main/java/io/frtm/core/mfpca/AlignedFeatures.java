package io.frtm.core.mfpca;

import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import java.util.Arrays;

/**
 * Makes the paper's Z = (X*, v, F0, log(F1 - F0)) from curves and their warping (section 2.2). An
 * instance serves one thread.
 */
public final class AlignedFeatures {
  private final Grid grid;
  private final Template template;
  private final int slopeReach;
  private final double spacing;
  private final double[] clocks;
  private final float[] values;

  public AlignedFeatures(Grid grid, Template template, Settings settings) {
    this.grid = grid;
    this.template = template;
    int knots = grid.points() * grid.stride();
    spacing = 1.0 / knots;
    slopeReach = Math.max(1, (int) Math.round(settings.get(Setting.SLOPE_WINDOW) * knots));
    clocks = new double[knots + 1];
    values = new float[grid.variables()];
  }

  /** The vector at a point. Waits have no part in its pace. */
  public float[] vector(Curves curves, Warping warping, int point) {
    float[] out = new float[grid.alignedSize(point)];
    int last = point * grid.stride();
    warping.clocksAt(spacing, last + 1, template.steps(), clocks);
    float share = 1f / grid.stride();
    double start = warping.position(0);
    double end = warping.endPosition();
    for (int knot = 1, offset = 0, inCell = 0; knot <= last; knot++) {
      double position = knot * spacing;
      if (position >= start && position <= end) {
        curves.addValuesAt(clocks[knot], share, out, offset);
      } else {
        addUnmatched(curves, warping, position, share, out, offset);
      }
      if (++inCell == grid.stride()) {
        inCell = 0;
        offset += values.length;
      }
    }
    warping.removeWaits(spacing, last + 1, clocks);
    fillPace(point, out);
    int unseen = curves.unseen();
    if (unseen > 0) {
      hideUnseen(point, unseen, out);
    }
    return out;
  }

  /** Beyond the matched part, the template stands in, shifted to join on (supplement A.2). */
  private void addUnmatched(
      Curves curves, Warping warping, double position, float share, float[] out, int offset) {
    int edge = position < warping.position(0) ? 0 : warping.size() - 1;
    curves.valuesAt(warping.clock(edge), values, 0);
    for (int variable = 0; variable < values.length; variable++) {
      double atEdge = template.valueAt(variable, warping.position(edge));
      out[offset + variable] +=
          share * (values[variable] + (float) (template.valueAt(variable, position) - atEdge));
    }
  }

  /** The warping before the first sample is a guess, and so is all that was made from it. */
  private void hideUnseen(int point, int unseen, float[] out) {
    int first = grid.amplitudeSize(point);
    for (int slope = 0; slope < grid.slopeCount(point); slope++) {
      int oldest = Math.max(0, point * grid.stride() - slope * Grid.SLOPE_SPACING - slopeReach);
      out[first + slope] = clocks[oldest] < unseen ? Float.NaN : out[first + slope];
    }
    Arrays.fill(out, out.length - 2, out.length, Float.NaN);
  }

  private void fillPace(int point, float[] out) {
    int last = point * grid.stride();
    int first = grid.amplitudeSize(point);
    int end = first + grid.slopeCount(point);
    float sum = 0;
    for (int at = first, knot = last; at < end; at++, knot -= Grid.SLOPE_SPACING) {
      int from = Math.max(0, knot - slopeReach);
      int to = Math.min(last, knot + slopeReach);
      out[at] = (float) Math.log((clocks[to] - clocks[from]) / (to - from));
      sum += out[at];
    }
    for (int at = first; at < end; at++) {
      out[at] -= sum / (end - first);
    }
    out[end] = (float) clocks[0];
    out[end + 1] = (float) Math.log(clocks[last] - clocks[0]);
  }
}
