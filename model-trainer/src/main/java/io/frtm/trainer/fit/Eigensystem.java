package io.frtm.trainer.fit;

import java.util.Arrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/**
 * The eigenvalues and leading eigenvectors of Z'Z, by ND4J.
 *
 * @param values largest first
 * @param vectors unit vectors for the first of them
 */
public record Eigensystem(double[] values, float[][] vectors) {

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
    try (INDArray flat = Nd4j.createFromArray(matrix);
        INDArray ascending = Nd4j.create(DataType.DOUBLE, size)) {
      INDArray z = flat.reshape(rows, columns);
      try (INDArray square = Nd4j.gemm(z, z, !wide, wide)) {
        int status = Nd4j.getBlasWrapper().lapack().syev('V', 'L', square, ascending);
        if (status != 0) {
          throw new IllegalStateException("the eigendecomposition failed with status " + status);
        }
        double[] values = new double[size];
        double[] found = ascending.data().asDouble();
        Arrays.setAll(values, rank -> Math.max(0, found[size - 1 - rank]));
        // The product now holds the eigenvectors as columns, the largest last.
        double[] basis = byColumns(square);
        double[] leading = Arrays.copyOfRange(basis, (size - kept) * size, size * size);
        return new Eigensystem(values, units(wide ? lift(leading, z) : leading, kept));
      }
    }
  }

  /** Turns eigenvectors u of ZZ' into Z'u. */
  private static double[] lift(double[] vectors, INDArray z) {
    try (INDArray flat = Nd4j.createFromArray(vectors);
        INDArray lifted = Nd4j.gemm(z, flat.reshape(-1, z.rows()), true, true)) {
      return byColumns(lifted);
    }
  }

  private static double[] byColumns(INDArray matrix) {
    try (INDArray ordered = matrix.dup('f')) {
      return ordered.data().asDouble();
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
