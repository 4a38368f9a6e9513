package io.frtm.trainer.fit;

import io.frtm.core.numeric.PackedArrays;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bytedeco.openblas.global.openblas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The leading eigenvalues and eigenvectors of Z'Z, by ND4J and its LAPACK.
 *
 * @param values largest first
 * @param vectors a unit vector for each
 * @param sum of all eigenvalues, which is the trace
 * @param sumOfSquares likewise of their squares
 */
public record Eigensystem(double[] values, float[][] vectors, double sum, double sumOfSquares) {

  /** Loads the native library, which takes a second or so, ahead of its first use. */
  public static void loadInBackground() {
    Thread loading = new Thread(() -> leading(new float[] {1, 0, 0, 1}, 2, 2, 1), "frtm-nd4j-load");
    loading.setDaemon(true);
    loading.start();
  }

  /** Multiplies in single precision, which is all that the largest few need. */
  public static Eigensystem leading(float[] matrix, int rows, int columns, int wanted) {
    return of(matrix, rows, columns, wanted, DataType.FLOAT);
  }

  /** All of them, down to the smallest. */
  public static Eigensystem whole(float[] matrix, int rows, int columns) {
    return of(matrix, rows, columns, rows, DataType.DOUBLE);
  }

  /**
   * Decomposes the smaller of Z'Z and ZZ' (Jolliffe 2002, Principal Component Analysis, 3.5).
   *
   * @param matrix Z, row after row
   */
  private static Eigensystem of(
      float[] matrix, int rows, int columns, int wanted, DataType precision) {
    boolean wide = rows < columns;
    int size = Math.min(rows, columns);
    int kept = Math.min(wanted, size);
    try (INDArray given = array(matrix);
        INDArray flat = given.castTo(precision)) {
      // Read column after column, as BLAS does without a copy, the entries are those of Z'.
      INDArray turned = flat.reshape('f', columns, rows);
      double[] square = new double[size * size];
      try (INDArray product = product(turned, turned, wide, !wide);
          INDArray doubles = product.castTo(DataType.DOUBLE)) {
        doubles.data().asNioDouble().get(square);
      }
      double trace = IntStream.range(0, size).mapToDouble(i -> square[i * (size + 1)]).sum();
      double sumOfSquares = StatUtils.sumSq(square);
      double[] ascending = new double[size];
      double[] leading = new double[size * kept];
      // ND4J's own syev finds every eigenvector, which takes several times as long.
      int status =
          openblas.LAPACKE_dsyevr(
              openblas.LAPACK_COL_MAJOR,
              (byte) 'V',
              (byte) 'I',
              (byte) 'L',
              size,
              square,
              size,
              0,
              0,
              size - kept + 1,
              size,
              0,
              new int[1],
              ascending,
              leading,
              size,
              new int[2 * size]);
      if (status != 0) {
        throw new IllegalStateException("the eigendecomposition failed with status " + status);
      }
      double[] values = new double[kept];
      Arrays.setAll(values, rank -> Math.max(0, ascending[kept - 1 - rank]));
      return new Eigensystem(
          values,
          units(wide ? lift(leading, turned) : PackedArrays.floats(leading), kept),
          trace,
          sumOfSquares);
    }
  }

  /** Turns eigenvectors u of ZZ' into Z'u. */
  private static float[] lift(double[] vectors, INDArray turned) {
    int count = vectors.length / turned.columns();
    float[] lifted = new float[turned.rows() * count];
    try (INDArray given = Nd4j.createFromArray(vectors);
        INDArray flat = given.castTo(turned.dataType());
        INDArray product =
            product(turned, flat.reshape('f', turned.columns(), count), false, false);
        INDArray floats = product.castTo(DataType.FLOAT)) {
      floats.data().asNioFloat().get(lifted);
    }
    return lifted;
  }

  /** ND4J's own factories clear the memory first, and copy twice. */
  private static INDArray array(float[] entries) {
    INDArray array = Nd4j.createUninitialized(DataType.FLOAT, entries.length);
    array.data().asNioFloat().put(entries);
    return array;
  }

  /** Column after column. */
  private static INDArray product(
      INDArray left, INDArray right, boolean turnLeft, boolean turnRight) {
    long[] shape = {left.size(turnLeft ? 1 : 0), right.size(turnRight ? 0 : 1)};
    INDArray product = Nd4j.createUninitialized(left.dataType(), shape, 'f');
    Nd4j.getBlasWrapper().level3().gemm(left, right, product, turnLeft, turnRight, 1, 0);
    return product;
  }

  private static float[][] units(float[] ascending, int count) {
    int length = ascending.length / count;
    float[][] units = new float[count][];
    for (int rank = 0; rank < count; rank++) {
      int start = (count - 1 - rank) * length;
      float inverse =
          (float) (1 / Math.sqrt(Float.MIN_NORMAL + squares(ascending, start, start + length)));
      float[] unit = Arrays.copyOfRange(ascending, start, start + length);
      for (int i = 0; i < length; i++) {
        unit[i] *= inverse;
      }
      units[rank] = unit;
    }
    return units;
  }

  private static double squares(float[] values, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (double) values[i] * values[i];
    }
    return sum;
  }
}
