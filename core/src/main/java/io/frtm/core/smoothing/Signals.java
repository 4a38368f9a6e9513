package io.frtm.core.smoothing;

import java.io.Serializable;
import java.util.List;

/**
 * What takes the units out of a batch: its variables' scales and the clock.
 *
 * @param typicalSeconds the median duration of good batches
 * @param steps steps of the clock in that duration
 */
public record Signals(List<Signal> variables, double typicalSeconds, int steps)
    implements Serializable {

  private static final double LATEST_START = 0.05;

  /**
   * Rounds away the residue of a change of unit, which could otherwise tip a tie in the lattice.
   */
  static double snap(double value) {
    return Math.rint(value * 0x1p20) * 0x1p-20;
  }

  /** A time since the batch began, in steps. */
  public double clock(double seconds) {
    return snap(seconds / typicalSeconds * steps);
  }

  public double seconds(double clock) {
    return clock / steps * typicalSeconds;
  }

  /** The clock up to which a batch is followed: one typical batch past the monitoring domain. */
  public double horizon(double domainEnd) {
    return domainEnd + steps;
  }

  /** The latest clock at which a first sample still counts as the start of its batch. */
  public double latestStart() {
    double soonest = variables.stream().mapToDouble(Signal::reach).min().orElse(0);
    return Math.min(soonest, LATEST_START * steps);
  }

  public int count() {
    return variables.size();
  }

  public List<String> names() {
    return variables.stream().map(Signal::name).toList();
  }
}
