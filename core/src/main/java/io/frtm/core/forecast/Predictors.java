package io.frtm.core.forecast;

import io.frtm.core.digest.FeatureTable;
import java.util.List;

/** What a quality is regressed on, in training and live alike. */
public final class Predictors {
  private Predictors() {}

  /**
   * The known rows of the table, the running means, and a mark for the unit. The last two stand for
   * all legs at once, and weigh as much.
   */
  public static float[] of(FeatureTable scores, int closedLegs, int unit, int units) {
    int columns = scores.columns();
    List<float[]> known = scores.known(closedLegs);
    float[] predictors = new float[count(scores, closedLegs, units)];
    for (int row = 0; row < known.size(); row++) {
      System.arraycopy(known.get(row), 0, predictors, row * columns, columns);
    }
    float weight = (float) Math.sqrt(known.size());
    int start = known.size() * columns;
    for (int column = 0; closedLegs > 0 && column < columns; column++) {
      predictors[start + column] = weight * scores.upTo(closedLegs - 1)[column];
    }
    for (int other = 0; unit >= 0 && other < units; other++) {
      predictors[start + columns + other] = weight * ((other == unit ? 1 : 0) - 1f / units);
    }
    return predictors;
  }

  /** For each column, the root mean square of its known scores: how far the batch is from usual. */
  public static float[] distances(FeatureTable scores, int closedLegs) {
    List<float[]> known = scores.known(closedLegs);
    float[] distances = new float[scores.columns()];
    for (int column = 0; column < distances.length; column++) {
      double squares = 0;
      for (float[] row : known) {
        squares += Float.isNaN(row[column]) ? 0 : row[column] * row[column];
      }
      distances[column] = (float) Math.sqrt(squares / known.size());
    }
    return distances;
  }

  static int count(FeatureTable table, int closedLegs, int units) {
    return (table.known(closedLegs).size() + 1) * table.columns() + units;
  }
}
