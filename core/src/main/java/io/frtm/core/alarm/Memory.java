package io.frtm.core.alarm;

import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;

/**
 * How a review's score joins the running evidence of its kind, in training and live alike.
 *
 * @param gain the share of the running evidence that has faded since the review before
 */
public record Memory(boolean peak, double gain) {
  /** For a review that comes {@code steps} after the one before. */
  public static Memory of(Evidence.Form form, Evidence.Axis axis, Settings settings, double steps) {
    if (axis == Evidence.Axis.END) {
      return new Memory(false, 1);
    }
    Setting span = form == Evidence.Form.OFFSET ? Setting.OFFSET_MEMORY : Setting.CHART_MEMORY;
    return new Memory(form == Evidence.Form.EXCESS, 1 - Math.exp(-steps / settings.get(span)));
  }

  /** The steps between two reviews; {@code before} is NaN for the first of a segment. */
  public static double elapsed(double before, double clock) {
    return Double.isNaN(before) ? 1 : clock - before;
  }

  /** An offset counts in either direction, the rest only upward. */
  public static double strength(Evidence.Form form, float running) {
    return form == Evidence.Form.OFFSET ? Math.abs(running) : running;
  }

  /** A moving average, which stands if there is no score; for an excess, a fading peak. */
  public float after(float running, double score) {
    if (peak) {
      return (float) Robust.atLeast(score, (1 - gain) * running);
    }
    return Double.isNaN(score) ? running : (float) (running + gain * (score - running));
  }
}
