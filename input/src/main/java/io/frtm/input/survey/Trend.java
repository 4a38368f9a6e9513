package io.frtm.input.survey;

import java.util.Arrays;

/** How one column runs with time in one batch, whatever the order of the rows. */
final class Trend {
  /** Between one unit of time and another. */
  private static final double[] UNIT_RATIOS = {1, 24, 60, 1e3, 1440, 3600, 6e4, 86_400, 3.6e6};

  long count;
  double lowest = Double.POSITIVE_INFINITY;
  double highest = Double.NEGATIVE_INFINITY;
  double firstTime = Double.POSITIVE_INFINITY;
  private double lastTime = Double.NEGATIVE_INFINITY;
  private double atFirst;
  private double atLast;
  private boolean whole = true;
  private double meanTime;
  private double meanValue;
  private double timeSquares;
  private double valueSquares;
  private double products;

  void add(double time, double value) {
    count++;
    lowest = Math.min(lowest, value);
    highest = Math.max(highest, value);
    whole &= value == Math.rint(value);
    atFirst = time < firstTime ? value : time == firstTime ? Math.min(atFirst, value) : atFirst;
    atLast = time > lastTime ? value : time == lastTime ? Math.max(atLast, value) : atLast;
    firstTime = Math.min(firstTime, time);
    lastTime = Math.max(lastTime, time);
    // Welford's updates, since epoch times are large beside their spread.
    double timeOff = time - meanTime;
    double valueOff = value - meanValue;
    meanTime += timeOff / count;
    meanValue += valueOff / count;
    timeSquares += timeOff * (time - meanTime);
    valueSquares += valueOff * (value - meanValue);
    products += timeOff * (value - meanValue);
  }

  double rise() {
    return highest - lowest;
  }

  /** Whether it begins at its lowest and ends at its highest. */
  boolean climbs() {
    return rise() > 0 && atFirst == lowest && atLast == highest;
  }

  /** Whether it takes as many whole values as there are rows, from one end to the other. */
  boolean countsRows() {
    return whole && rise() == count - 1.0 && Math.abs(atLast - atFirst) == rise();
  }

  /** Whether it is time itself, in whole ticks or in some unit of time. */
  boolean followsTime() {
    if (!(products * products > 0.998 * timeSquares * valueSquares)) {
      return false;
    }
    double slope = Math.abs(products / timeSquares);
    double ratio = Math.max(slope, 1 / slope);
    return whole
        || Arrays.stream(UNIT_RATIOS).anyMatch(usual -> Math.abs(ratio / usual - 1) < 0.02);
  }
}
