package io.frtm.trainer.alarm;

import io.frtm.core.alarm.Bound;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.List;

/**
 * One way to raise an alarm: the highest of some like figures of a batch, such as one kind of
 * evidence in all variables. Each member is measured from its own median in its own spread, and
 * their highest likewise, so that all channels get a like share of the false alarms.
 */
final class Channel {
  /**
   * The highest of many members varies less than one does, but is not taken to vary less than this.
   */
  private static final double LEAST_SPREAD_OF_HIGHEST = 0.5;

  private static final double MOST_PARTED = 0.08;

  /** A gap is a figure this many times as far out as the next. */
  private static final double GAP = 2.5;

  private static final double LEAST_SPREADS_BELOW_GAP = 6;

  private final Bound[] members;
  private final Bound highest;

  /** Takes each batch's figures, one for each member; NaN where it has none. */
  Channel(Bound[] members, List<double[]> batches, double reluctance) {
    this.members = members;
    Bound found =
        members.length == 1
            ? new Bound(0, 1)
            : bound(
                batches.stream().mapToDouble(this::highestOf).toArray(),
                0,
                LEAST_SPREAD_OF_HIGHEST);
    highest = found.times(reluctance);
  }

  /**
   * The spread is a semi-deviation, so a figure with a heavy tail gets a wide berth. A few that a
   * gap parts from the rest have no say in it, or they would hide each other.
   */
  static Bound bound(double[] figures, double leastUsual, double leastSpread) {
    double[] sorted = Robust.sorted(figures);
    if (sorted.length == 0) {
      return Bound.NONE;
    }
    double usual = Math.max(leastUsual, Robust.quantile(sorted, 0.5));
    int kept = sorted.length;
    for (int i = sorted.length - 1; i >= (1 - MOST_PARTED) * sorted.length; i--) {
      if (sorted[i] - usual
          > GAP * Math.max(sorted[i - 1] - usual, LEAST_SPREADS_BELOW_GAP * leastSpread)) {
        kept = i;
      }
    }
    double squares =
        Arrays.stream(sorted, 0, kept)
            .map(figure -> Math.pow(Math.max(0, figure - usual), 2))
            .sum();
    return new Bound(usual, Math.max(leastSpread, Math.sqrt(2 * squares / kept)));
  }

  /** A batch's score. */
  double score(double[] figures) {
    return highest.level(highestOf(figures));
  }

  /**
   * The bound on a member's figure under which a batch alarms if its score reaches {@code score}.
   */
  Bound boundAt(int member, double score) {
    return members[member].times(highest.usual() + score * highest.allowance());
  }

  private double highestOf(double[] figures) {
    double most = 0;
    for (int member = 0; member < members.length; member++) {
      most = Robust.atLeast(members[member].level(figures[member]), most);
    }
    return most;
  }

  int size() {
    return members.length;
  }
}
