package io.frtm.trainer.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.frtm.core.forecast.Regression;
import io.frtm.core.numeric.PackedArrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RidgeTest {
  private final Random random = new Random(3);

  private List<float[]> rows(int count, int columns) {
    return Stream.generate(
            () -> {
              double common = random.nextGaussian();
              return PackedArrays.floats(
                  DoubleStream.generate(() -> 1 + common + random.nextGaussian())
                      .limit(columns)
                      .toArray());
            })
        .limit(count)
        .toList();
  }

  /** The normal equations, with no penalty on the intercept, without row {@code left}. */
  private static double predict(
      List<float[]> rows, double[] results, int left, double penalty, float[] at) {
    int[] used = IntStream.range(0, rows.size()).filter(row -> row != left).toArray();
    RealMatrix design =
        MatrixUtils.createRealMatrix(
            IntStream.of(used).mapToObj(row -> withOne(rows.get(row))).toArray(double[][]::new));
    RealMatrix normal = design.transpose().multiply(design);
    IntStream.rangeClosed(1, at.length).forEach(entry -> normal.addToEntry(entry, entry, penalty));
    return new LUDecomposition(normal)
        .getSolver()
        .solve(
            MatrixUtils.createRealVector(
                design.preMultiply(IntStream.of(used).mapToDouble(row -> results[row]).toArray())))
        .dotProduct(MatrixUtils.createRealVector(withOne(at)));
  }

  private static double[] withOne(float[] row) {
    return DoubleStream.concat(DoubleStream.of(1), DoubleStream.of(PackedArrays.doubles(row)))
        .toArray();
  }

  @ParameterizedTest
  @CsvSource({"30, 4", "15, 25"})
  void itIsTheBestOfFittingAgainWithoutEachRow(int count, int columns) {
    List<float[]> rows = rows(count, columns);
    double[] results =
        rows.stream()
            .mapToDouble(
                row ->
                    100 + DoubleStream.of(PackedArrays.doubles(row)).sum() + random.nextGaussian())
            .toArray();
    double usual =
        IntStream.range(0, columns)
            .mapToDouble(
                column ->
                    StatUtils.populationVariance(
                        rows.stream().mapToDouble(row -> row[column]).toArray()))
            .sum();
    ToDoubleFunction<Double> error =
        penalty ->
            Ridge.rootMeanSquare(
                IntStream.range(0, count)
                    .mapToDouble(
                        left ->
                            results[left] - predict(rows, results, left, penalty, rows.get(left)))
                    .toArray());
    double best =
        IntStream.rangeClosed(-12, 12)
            .mapToObj(step -> usual * Math.pow(10, step / 4.0))
            .min(Comparator.comparingDouble(error))
            .orElseThrow();

    Regression fitted = new Ridge(rows).fit(results).alone();

    float[] fresh = rows(1, columns).get(0);
    assertThat(fitted.error()).isCloseTo(error.applyAsDouble(best), withinPercentage(0.1));
    assertThat(fitted.value(fresh))
        .isCloseTo(predict(rows, results, -1, best, fresh), within(0.01));
  }

  @Test
  void aResultThatNeverChangesOrPredictorsThatNeverDoGiveTheMean() {
    Regression constant =
        new Ridge(rows(12, 3)).fit(DoubleStream.generate(() -> 7).limit(12).toArray()).alone();
    Regression blind =
        new Ridge(Collections.nCopies(12, new float[] {0, Float.NaN}))
            .fit(IntStream.range(0, 12).asDoubleStream().toArray())
            .alone();

    assertThat(constant.value(new float[] {9, 9, 9})).isEqualTo(7);
    assertThat(blind.value(new float[] {9, 9})).isEqualTo(5.5);
  }
}
