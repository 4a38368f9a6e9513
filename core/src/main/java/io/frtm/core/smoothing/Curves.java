package io.frtm.core.smoothing;

import io.frtm.core.format.v1.FollowedV1.CurvesV1;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A batch's smoothed, standardised variables so far.
 *
 * <p>There is one column at each whole step of the clock, and after them the tip, at the latest
 * sample. Slopes are per step. A value that is not known is NaN.
 */
public final class Curves implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FIRST_CAPACITY = 32;

  private final int variables;
  private float[] values;
  private float[] slopes;
  private int columns;
  private int settled;
  private double now;

  Curves(int variables) {
    this.variables = variables;
    values = new float[FIRST_CAPACITY * variables];
    slopes = new float[FIRST_CAPACITY * variables];
  }

  public int variables() {
    return variables;
  }

  /** The number of columns, which is also the index of the tip. */
  public int columns() {
    return columns;
  }

  /** The number of leading columns that no later sample will change. */
  public int settled() {
    return settled;
  }

  /** The clock at the tip. */
  public double now() {
    return now;
  }

  /** The number of leading columns without any value, as in a batch that was joined late. */
  public int unseen() {
    int entry = 0;
    while (entry < columns * variables && Float.isNaN(values[entry])) {
      entry++;
    }
    return entry / variables;
  }

  public float value(int column, int variable) {
    return values[column * variables + variable];
  }

  /** A slope. Those of columns that settled before the latest sample are not stored. */
  public float slope(int column, int variable) {
    return slopes[column * variables + variable];
  }

  /**
   * Adds {@code weight} times each variable's value at a clock to {@code out}, from {@code offset}.
   */
  public void addValuesAt(double clock, float weight, float[] out, int offset) {
    int before = Math.max(0, Math.min((int) clock, columns - 1));
    float share = (float) (clock - before);
    if (before == columns - 1) {
      share = clock >= now ? 1 : (float) ((clock - before) / (now - before));
    }
    int left = before * variables;
    int right = left + variables;
    for (int variable = 0; variable < variables; variable++) {
      float from = values[left + variable];
      float to = values[right + variable];
      float between = from + share * (to - from);
      if (share <= 0 || Float.isNaN(between)) {
        between = share < 0.5f ? from : to;
      }
      out[offset + variable] += weight * between;
    }
  }

  /** Writes every variable's value at a clock into {@code out}, from {@code offset}. */
  public void valuesAt(double clock, float[] out, int offset) {
    Arrays.fill(out, offset, offset + variables, 0);
    addValuesAt(clock, 1, out, offset);
  }

  /**
   * Adds {@code weight} times each of {@code count} columns to {@code out}, from {@code offset}.
   */
  public void addColumns(int first, int count, float weight, float[] out, int offset) {
    int to = offset;
    for (int from = first * variables; from < (first + count) * variables; from++) {
      out[to] += weight * values[from];
      to = to + 1 == offset + variables ? offset : to + 1;
    }
  }

  void set(int column, int variable, double value, double slope) {
    values[column * variables + variable] = (float) value;
    slopes[column * variables + variable] = (float) slope;
  }

  void extendTo(double clock) {
    now = clock;
    columns = (int) clock + 1;
    reserve();
  }

  void settle(int count) {
    settled = count;
  }

  private void reserve() {
    int needed = (columns + 1) * variables;
    if (needed > values.length) {
      values = Arrays.copyOf(values, needed + FIRST_CAPACITY * variables);
      slopes = Arrays.copyOf(slopes, values.length);
    }
  }

  public CurvesV1 stored() {
    int end = (columns + 1) * variables;
    return new CurvesV1(
        variables,
        columns,
        settled,
        now,
        Arrays.copyOf(values, end),
        Arrays.copyOfRange(slopes, settled * variables, end));
  }

  static Curves of(CurvesV1 stored) {
    Curves curves = new Curves(stored.variables());
    curves.columns = stored.columns();
    curves.settled = stored.settled();
    curves.now = stored.now();
    curves.reserve();
    System.arraycopy(stored.values(), 0, curves.values, 0, stored.values().length);
    System.arraycopy(
        stored.openSlopes(),
        0,
        curves.slopes,
        curves.settled * curves.variables,
        stored.openSlopes().length);
    return curves;
  }
}
