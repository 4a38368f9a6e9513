package io.frtm.core.evidence;

import io.frtm.core.chart.FollowerState;
import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import org.jspecify.annotations.Nullable;

/** One batch's passage through one segment. */
public final class Visit {
  private final FollowerState followed;
  private final @Nullable String unit;
  private final double startSeconds;
  private @Nullable UnitShift shift;

  /**
   * Begins or takes up a visit.
   *
   * @param unit the one on which it began
   * @param startSeconds when, on the batch's clock without holds
   */
  public Visit(FollowerState followed, @Nullable String unit, double startSeconds) {
    this.followed = followed;
    this.unit = unit;
    this.startSeconds = startSeconds;
  }

  public FollowerState followed() {
    return followed;
  }

  public @Nullable String unit() {
    return unit;
  }

  public double startSeconds() {
    return startSeconds;
  }

  /** The unit's shift in the frame of this visit's segment. It is looked up once. */
  public UnitShift shift(Frame frame) {
    if (shift == null) {
      shift = frame.shiftOf(unit);
    }
    return shift;
  }
}
