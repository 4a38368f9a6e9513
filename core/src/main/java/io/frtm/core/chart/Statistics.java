package io.frtm.core.chart;

/**
 * Where each statistic stands in the array that describes a batch at one sample. One that a method
 * lacks is NaN. After the four charts come the offsets: for each source, which is a variable or
 * else the pace, one for each window.
 */
public final class Statistics {
  public static final int T2 = 0;
  public static final int SPE = 1;
  public static final int UNALIGNED_T2 = 2;
  public static final int UNALIGNED_SPE = 3;

  /** The windows over which offsets are averaged, as shares of the template. */
  private static final double[] WINDOWS = {10, 0.06};

  private static final int CHARTS = 4;

  private Statistics() {}

  public static int count(int variables) {
    return offset(variables + 1, 0);
  }

  /**
   * How many of so many statistics can raise an alarm. The last, the pace offsets, only explain
   * one.
   */
  public static int alarming(int count) {
    return count - WINDOWS.length;
  }

  public static int windows() {
    return WINDOWS.length;
  }

  public static int offset(int source, int window) {
    return CHARTS + source * WINDOWS.length + window;
  }

  /** Offsets have a sign; the charts are positive. */
  public static boolean isOffset(int statistic) {
    return statistic >= CHARTS;
  }

  public static int windowOf(int offset) {
    return (offset - CHARTS) % WINDOWS.length;
  }

  /** Whether a statistic's usual size goes with the clock, not with the template position. */
  public static boolean followsClock(int statistic) {
    return statistic == UNALIGNED_T2 || statistic == UNALIGNED_SPE;
  }

  /** How many of the newest {@code available} entries a window takes, at so many per template. */
  static int span(int window, double perTemplate, int available) {
    return Math.max(1, Math.min(available, (int) Math.round(WINDOWS[window] * perTemplate)));
  }
}
