package io.frtm.trainer.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.bytedeco.openblas.global.openblas;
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

  /** Loads the native library, which takes seconds, ahead of its first use. */
  public static void warmUp() {
    of(new double[] {1, 0, 0, 1}, 2, 2, 1);
  }

  /**
   * Decomposes the smaller of Z'Z and ZZ' (Jolliffe 2002, Principal Component Analysis, 3.5).
   *
   * @param matrix Z, row after row
   */
  public static Eigensystem of(double[] matrix, int rows, int columns, int wanted) {
    boolean wide = rows < columns;
    int size = Math.min(rows, columns);
    int kept = Math.min(wanted, size);
    try (INDArray flat = Nd4j.createFromArray(matrix)) {
      INDArray z = flat.reshape(rows, columns);
      double[] square = product(z, z, !wide, wide);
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
          values, units(wide ? lift(leading, z) : leading, kept), trace, sumOfSquares);
    }
  }

  /** Turns eigenvectors u of ZZ' into Z'u. */
  private static double[] lift(double[] vectors, INDArray z) {
    try (INDArray flat = Nd4j.createFromArray(vectors)) {
      return product(z, flat.reshape(-1, z.rows()), true, true);
    }
  }

  /** Column after column. */
  private static double[] product(
      INDArray left, INDArray right, boolean turnLeft, boolean turnRight) {
    try (INDArray product = Nd4j.gemm(left, right, turnLeft, turnRight);
        INDArray ordered = product.dup('f')) {
      double[] entries = new double[(int) ordered.length()];
      ordered.data().asNioDouble().get(entries);
      return entries;
    }
  }

  private static float[][] units(double[] ascending, int count) {
    int length = ascending.length / count;
    float[][] units = new float[count][length];
    for (int rank = 0; rank < count; rank++) {
      int start = (count - 1 - rank) * length;
      double squares = Double.MIN_NORMAL;
      for (int i = 0; i < length; i++) {
        squares += ascending[start + i] * ascending[start + i];
      }
      double norm = Math.sqrt(squares);
      for (int i = 0; i < length; i++) {
        units[rank][i] = (float) (ascending[start + i] / norm);
      }
    }
    return units;
  }
}
