package io.frtm.core.digest;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@link Digest}'s features. There is a column for each variable and a last one for the pace, and
 * rows for the first values, each leg, the last values, and the time-weighted means up to each leg.
 */
public record FeatureTable(float[][] rows) implements Serializable {
  /** A gross value counts as so many standard deviations. */
  private static final float FARTHEST = 8;

  public static FeatureTable unknown(int legs, int columns) {
    float[][] rows = new float[2 * legs + 2][columns];
    Stream.of(rows).forEach(row -> Arrays.fill(row, Float.NaN));
    return new FeatureTable(rows);
  }

  public int legs() {
    return rows.length / 2 - 1;
  }

  public int columns() {
    return rows[0].length;
  }

  public float[] first() {
    return rows[0];
  }

  public float[] leg(int leg) {
    return rows[1 + leg];
  }

  public float[] last() {
    return rows[1 + legs()];
  }

  public float[] upTo(int leg) {
    return rows[2 + legs() + leg];
  }

  /** The rows, apart from the running means, that are known once so many legs are closed. */
  public List<float[]> known(int closedLegs) {
    return Arrays.asList(rows).subList(0, closedLegs + (closedLegs == legs() ? 2 : 1));
  }

  /** In standard deviations from the mean. A feature that training never had is 0. */
  public FeatureTable standardised(FeatureTable means, FeatureTable deviations) {
    FeatureTable scores = unknown(legs(), columns());
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < columns(); column++) {
        float score = (rows[row][column] - means.rows[row][column]) / deviations.rows[row][column];
        scores.rows[row][column] =
            Float.isNaN(means.rows[row][column])
                ? 0
                : Math.max(-FARTHEST, Math.min(FARTHEST, score));
      }
    }
    return scores;
  }
}
