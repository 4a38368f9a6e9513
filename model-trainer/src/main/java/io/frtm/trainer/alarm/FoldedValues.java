package io.frtm.trainer.alarm;

import java.util.Arrays;

/** Values that are sorted once, and then read without each fold in turn. */
final class FoldedValues {
  /** Each value's bits in an order like its own, above its fold. */
  private final long[] packed;

  private int count;
  private boolean sorted;

  FoldedValues(int capacity) {
    packed = new long[capacity];
  }

  /** NaN is left out. */
  void add(float value, int fold) {
    if (!Float.isNaN(value)) {
      packed[count++] = (long) ordered(Float.floatToRawIntBits(value)) << Integer.SIZE | fold;
    }
  }

  /** The sorted values outside a fold; all of them for a number that is no fold. */
  double[] without(int fold) {
    if (!sorted) {
      sort();
      sorted = true;
    }
    double[] values = new double[count];
    int kept = 0;
    for (int i = 0; i < count; i++) {
      // Without a branch, which would often be mispredicted.
      values[kept] = Float.intBitsToFloat(ordered((int) (packed[i] >> Integer.SIZE)));
      kept += Integer.signum((int) packed[i] ^ fold) & 1;
    }
    return kept == count ? values : Arrays.copyOf(values, kept);
  }

  /** A radix sort, a byte at a time. Comparisons would take most of the time of the baselines. */
  private void sort() {
    long[] from = packed;
    long[] to = new long[count];
    int[] starts = new int[(1 << Byte.SIZE) + 1];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += Byte.SIZE) {
      Arrays.fill(starts, 0);
      for (int i = 0; i < count; i++) {
        starts[digit(from[i], shift) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      for (int i = 0; i < count; i++) {
        to[starts[digit(from[i], shift)]++] = from[i];
      }
      long[] spare = from;
      from = to;
      to = spare;
    }
  }

  private static int digit(long bits, int shift) {
    return (int) ((bits ^ Long.MIN_VALUE) >>> shift) & 0xff;
  }

  /** Turns the bits of negative numbers round. It is its own inverse. */
  private static int ordered(int bits) {
    return bits ^ (bits >> (Integer.SIZE - 1) >>> 1);
  }
}
