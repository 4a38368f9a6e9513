package io.frtm.core.digest;

import io.frtm.core.numeric.PackedArrays;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Cuts a batch's progress into about twenty legs. No leg lies in two stages.
 *
 * @param ends the progress at which each ends; the last at 1
 * @param typicalSeconds the usual duration of a batch
 */
public record Legs(float[] ends, double typicalSeconds) implements Serializable {
  private static final int WANTED = 20;

  /** Stage boundaries closer than this are taken as one. */
  private static final double SHORTEST = 0.005;

  public Legs {
    if (ends.length == 0 || !(typicalSeconds > 0)) {
      throw new IllegalArgumentException("a batch needs a leg and a duration");
    }
  }

  /** {@code boundaries} are the values of progress at which stages end. */
  public static Legs between(DoubleStream boundaries, double typicalSeconds) {
    DoubleStream.Builder ends = DoubleStream.builder();
    double from = 0;
    for (double to :
        DoubleStream.concat(boundaries.filter(end -> end < 1 - SHORTEST), DoubleStream.of(1))
            .sorted()
            .toArray()) {
      if (to - from >= SHORTEST) {
        long legs = Math.max(1, Math.round((to - from) * WANTED));
        for (int leg = 1; leg <= legs; leg++) {
          ends.add(from + (to - from) * leg / legs);
        }
        from = to;
      }
    }
    return new Legs(PackedArrays.floats(ends.build().toArray()), typicalSeconds);
  }

  public int count() {
    return ends.length;
  }

  public double middle(int leg) {
    return ((leg == 0 ? 0 : ends[leg - 1]) + ends[leg]) / 2;
  }

  /** How many legs end at or before this progress. */
  public int closedAt(double progress) {
    return (int)
        IntStream.range(0, ends.length).filter(leg -> ends[leg] <= (float) progress).count();
  }

  int at(double progress) {
    int found = Arrays.binarySearch(ends, (float) progress);
    return Math.min(ends.length - 1, found >= 0 ? found : -found - 1);
  }
}
