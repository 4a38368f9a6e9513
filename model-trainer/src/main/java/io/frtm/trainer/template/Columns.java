package io.frtm.trainer.template;

import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.List;

/** Summaries of each column of a table whose rows are batches. NaN is left out. */
final class Columns {
  private Columns() {}

  /** The sorted values in one column; rows that are too short have none. */
  static double[] sorted(List<double[]> rows, int column) {
    return Robust.sorted(values(rows, column));
  }

  private static double[] values(List<double[]> rows, int column) {
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      double[] row = rows.get(i);
      values[i] = column < row.length ? row[column] : Double.NaN;
    }
    return values;
  }

  static double[] trimmedMeans(List<double[]> rows) {
    double[] means = new double[rows.get(0).length];
    Arrays.setAll(means, column -> Robust.trimmedMean(values(rows, column)));
    return means;
  }

  /** The mean squared gap between two rows over a range of columns; NaN if they share none. */
  static double meanSquare(double[] row, double[] other, int from, int to) {
    double sum = 0;
    int count = 0;
    for (int column = from; column < to; column++) {
      double gap = row[column] - other[column];
      if (!Double.isNaN(gap)) {
        sum += gap * gap;
        count++;
      }
    }
    return sum / count;
  }
}
