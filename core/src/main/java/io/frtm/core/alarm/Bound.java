package io.frtm.core.alarm;

/**
 * An upper bound on a figure that a batch has once, such as its duration.
 *
 * @param usual the median of good batches
 * @param allowance how far above that an alarm is raised
 */
public record Bound(double usual, double allowance) {
  /** A bound that nothing reaches. */
  public static final Bound NONE = new Bound(0, 1e9);

  /** 0 up to the usual value, and 1 at the bound. */
  public double level(double value) {
    return Math.max(0, (value - usual) / allowance);
  }

  public Bound times(double factor) {
    return new Bound(usual, factor * allowance);
  }

  /** The value at which an alarm is raised. */
  public double limit() {
    return usual + allowance;
  }
}
