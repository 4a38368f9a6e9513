package io.frtm.core.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class WhittakerTest {
  @Test
  void agreesWithADenseSolverFromLargeProblemsDownToOnePoint() {
    Random random = new Random(1);
    Whittaker whittaker = new Whittaker();
    int[] difference = {1, -2, 1};
    for (int size = 20; size >= 1; size--) {
      double[] weights = random.doubles(size + 2, 0.01, 2).toArray();
      double[] values = random.doubles(size + 2).toArray();
      RealMatrix system =
          MatrixUtils.createRealDiagonalMatrix(Arrays.copyOfRange(weights, 2, size + 2));
      for (int first = 0; first + 2 < size; first++) {
        for (int entry = 0; entry < 9; entry++) {
          system.addToEntry(
              first + entry / 3, first + entry % 3, difference[entry / 3] * difference[entry % 3]);
        }
      }
      double[] expected =
          new LUDecomposition(system)
              .getSolver()
              .solve(new ArrayRealVector(values, 2, size))
              .toArray();
      whittaker.solve(weights, values, 2, size + 1);
      assertThat(Arrays.copyOfRange(values, 2, size + 2)).containsExactly(expected, within(1e-9));
    }
  }
}
