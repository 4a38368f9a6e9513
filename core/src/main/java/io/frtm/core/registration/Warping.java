package io.frtm.core.registration;

import java.util.Arrays;

/**
 * A warping function as a rising polyline through pairs of clock and template position. It covers
 * the matched part of a batch only. Reused between samples.
 */
public final class Warping {
  private double[] clocks = new double[256];
  private double[] positions = new double[256];
  private double[] waits = new double[256];
  private int size;
  private double waited;

  /** How far before the template's start the first knot lay. */
  private double overhang;

  public void clear() {
    size = 0;
    waited = 0;
  }

  /** Says how many steps the batch has spent in waits, up to the knots that follow. */
  public void waited(double steps) {
    waited = steps;
  }

  /**
   * Appends a knot. The line is cut where it enters and leaves the template. Any other knot that
   * does not advance both clock and position is dropped, so that the slope stays positive.
   */
  public void add(double clock, double position) {
    if (size == 0 || (size == 1 && position <= 0)) {
      size = 0;
      overhang = Math.max(0, -position);
      append(clock, Math.max(0, Math.min(1, position)));
    } else if (position > endPosition() && clock > endClock() && endPosition() < 1) {
      if (size == 1) {
        clocks[0] += (clock - clocks[0]) * overhang / (overhang + position);
      }
      double inside = position > 1 ? (1 - endPosition()) / (position - endPosition()) : 1;
      append(
          position > 1 ? endClock() + inside * (clock - endClock()) : clock, Math.min(1, position));
    }
  }

  private void append(double clock, double position) {
    if (size == clocks.length) {
      clocks = Arrays.copyOf(clocks, 2 * size);
      positions = Arrays.copyOf(positions, 2 * size);
      waits = Arrays.copyOf(waits, 2 * size);
    }
    waits[size] = waited;
    clocks[size] = clock;
    positions[size++] = position;
  }

  public int size() {
    return size;
  }

  public double clock(int knot) {
    return clocks[knot];
  }

  public double position(int knot) {
    return positions[knot];
  }

  public double endClock() {
    return clocks[size - 1];
  }

  public double endPosition() {
    return positions[size - 1];
  }

  /** The inverse warping, held constant beyond the matched part. */
  public double positionAt(double clock) {
    if (clock <= clocks[0]) {
      return positions[0];
    }
    return clock >= endClock() ? endPosition() : interpolate(clocks, positions, clock);
  }

  /** The warping h, continued beyond the matched part at {@code steps} per template. */
  public double clockAt(double position, int steps) {
    if (position <= positions[0]) {
      return clocks[0] + (position - positions[0]) * steps;
    }
    if (position >= endPosition()) {
      return endClock() + (position - endPosition()) * steps;
    }
    return interpolate(positions, clocks, position);
  }

  /** {@link #clockAt} for the first {@code count} multiples of {@code spacing}, in one sweep. */
  public void clocksAt(double spacing, int count, int steps, double[] out) {
    int knot = 0;
    for (int point = 0; point < count; point++) {
      double position = point * spacing;
      while (knot < size && positions[knot] <= position) {
        knot++;
      }
      out[point] =
          knot == 0 || knot == size
              ? clockAt(position, steps)
              : between(positions, clocks, knot, position);
    }
  }

  /** Takes the time spent in waits out of the result of {@link #clocksAt}. */
  public void removeWaits(double spacing, int count, double[] clocksAt) {
    for (int point = 0; waited > 0 && point < count; point++) {
      double position = Math.max(positions[0], Math.min(point * spacing, endPosition()));
      clocksAt[point] -= interpolate(positions, waits, position);
    }
  }

  private double interpolate(double[] from, double[] to, double at) {
    int found = Arrays.binarySearch(from, 0, size, at);
    return found >= 0 ? to[found] : between(from, to, -found - 1, at);
  }

  private static double between(double[] from, double[] to, int after, double at) {
    double share = (at - from[after - 1]) / (from[after] - from[after - 1]);
    return to[after - 1] + share * (to[after] - to[after - 1]);
  }
}
