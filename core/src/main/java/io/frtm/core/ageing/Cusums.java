package io.frtm.core.ageing;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.Shifts;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Page's cumulative sums (Biometrika 41, 1954) for one variable, each as a share of its threshold:
 * upwards and downwards, of its score in each fifth and of the alarms that it led. Scores are
 * bounded, so no few batches can reach a threshold, however faulty.
 */
final class Cusums {
  private static final double SCORE_THRESHOLD = 9;

  /** In alarms beyond those allowed. */
  private static final double ALARM_THRESHOLD = 5;

  /** The share of batches that may alarm for one reason, on top of the model's own rate. */
  private static final double ALARMS_ALLOWED = 0.12;

  private static final int EACH_WAY = Shifts.PARTS + 1;
  private static final int SIZE = 2 * EACH_WAY;

  private final float[] sums = new float[SIZE];

  static Cusums readFrom(DataInput in) throws IOException {
    Cusums read = new Cusums();
    for (int index = 0; index < SIZE; index++) {
      read.sums[index] = in.readFloat();
    }
    return read;
  }

  void writeTo(DataOutput out) throws IOException {
    for (float sum : sums) {
      out.writeFloat(sum);
    }
  }

  Cusums copy() {
    Cusums copy = new Cusums();
    System.arraycopy(sums, 0, copy.sums, 0, SIZE);
    return copy;
  }

  void add(String name, float[] scores, Shifts batch) {
    Contribution blamed = batch.blamed();
    for (boolean up : new boolean[] {true, false}) {
      int start = up ? 0 : EACH_WAY;
      for (int part = 0; part < Shifts.PARTS; part++) {
        add(
            start + part,
            ((up ? scores[part] : -scores[part]) - batch.allowance()) / SCORE_THRESHOLD);
      }
      boolean led =
          blamed != null
              && blamed.name().equals(name)
              && blamed.direction().equals(direction(name, up));
      add(
          start + Shifts.PARTS,
          ((led ? 1 : 0) - ALARMS_ALLOWED - batch.alarmRate()) / ALARM_THRESHOLD);
    }
  }

  /** 1 or more once the variable has moved. */
  double level() {
    return Math.max(highest(0), highest(EACH_WAY));
  }

  /** The level, and more if the variable has moved in several fifths or leads alarms as well. */
  double weight() {
    return IntStream.range(0, SIZE).mapToDouble(index -> sums[index] * sums[index]).sum();
  }

  String direction(String name) {
    return direction(name, highest(0) >= highest(EACH_WAY));
  }

  private static String direction(String name, boolean up) {
    if (name.equals(Contribution.PACE)) {
      return up ? "behind" : "ahead";
    }
    return up ? "high" : "low";
  }

  private void add(int index, double step) {
    if (!Double.isNaN(step)) {
      sums[index] = (float) Math.max(0, sums[index] + step);
    }
  }

  private double highest(int start) {
    return IntStream.range(start, start + EACH_WAY)
        .mapToDouble(index -> sums[index])
        .max()
        .orElseThrow();
  }
}
