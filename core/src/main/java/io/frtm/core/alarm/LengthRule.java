package io.frtm.core.alarm;

/**
 * How long a segment may take.
 *
 * @param longRun on the logarithm of the clock
 * @param shortRun on minus that logarithm, at the end
 * @param shortfall on the share of the template that is left at the end
 */
public record LengthRule(Bound longRun, Bound shortRun, Bound shortfall) {
  /** 1 or more once the segment has run too long. */
  public double longLevel(double clock) {
    return longRun.level(Math.log(Math.min(clock, Double.MAX_VALUE)));
  }

  /** 1 or more if a segment that ended at this clock and position was cut short. */
  public double shortLevel(double clock, double position) {
    double level = shortRun.level(-Math.log(Math.max(clock, 1)));
    // One that has overrun and is still short of the end was slow, not cut short.
    return Double.isNaN(position) || longLevel(clock) >= 1
        ? level
        : Math.max(level, shortfall.level(1 - position));
  }

  /** The clock at which a segment has run too long. */
  public double overrunClock() {
    return Math.exp(longRun.limit());
  }
}
