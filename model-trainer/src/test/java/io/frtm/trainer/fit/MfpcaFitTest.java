package io.frtm.trainer.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.numeric.PackedArrays;
import io.frtm.core.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MfpcaFitTest {
  private static final int SIZE = 12;

  /** Three factors and a little noise. */
  private static List<double[]> vectors(int count, long seed) {
    Random random = new Random(seed);
    List<double[]> vectors = new ArrayList<>();
    for (int batch = 0; batch < count; batch++) {
      double[] factors = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double[] vector = new double[SIZE];
      Arrays.setAll(
          vector,
          i ->
              5
                  + 2 * factors[0]
                  + factors[1] * Math.sin(i)
                  + factors[2] * i / SIZE
                  + 0.05 * random.nextGaussian());
      vectors.add(vector);
    }
    return vectors;
  }

  private static Mfpca fit(List<double[]> vectors) {
    return new MfpcaFit(
            vectors.stream().map(PackedArrays::floats).toList(),
            Weighting.unaligned(SIZE, new double[] {1e-9}))
        .keeping(3);
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 12, 60})
  void componentsAreThoseOfTheCorrelationMatrixWhetherItIsWideOrTall(int count) {
    List<double[]> vectors = vectors(count, 1);
    Mfpca model = fit(vectors);
    EigenDecomposition expected =
        new EigenDecomposition(
            new PearsonsCorrelation(vectors.toArray(double[][]::new)).getCorrelationMatrix());
    double[] probe = vectors(1, 2).get(0);
    double[] scaled = new double[SIZE];
    Arrays.setAll(scaled, i -> (probe[i] - model.mean()[i]) * model.scales()[i]);
    double t2 = 0;
    double spe = Arrays.stream(scaled).map(entry -> entry * entry).sum();
    for (int component = 0; component < 3; component++) {
      double variance = expected.getRealEigenvalue(component) / SIZE;
      assertThat((double) model.variances()[component]).isCloseTo(variance, withinPercentage(0.01));
      double[] loading = expected.getEigenvector(component).toArray();
      double score = IntStream.range(0, SIZE).mapToDouble(i -> loading[i] * scaled[i]).sum();
      t2 += score * score / variance;
      spe -= score * score;
    }
    Projection projection = Projection.of(model, PackedArrays.floats(probe), SIZE);
    assertThat(projection.t2()).isCloseTo(t2, withinPercentage(0.1));
    assertThat(projection.spe()).isCloseTo(spe, withinPercentage(1));
  }

  @Test
  void aMissingEntryTakesTheValueThatTheOthersPredict() {
    Mfpca model = fit(vectors(200, 1));
    for (double[] vector : vectors(20, 2)) {
      float[] gappy = PackedArrays.floats(vector);
      gappy[4] = Float.NaN;
      Projection projection = Projection.of(model, gappy, SIZE);
      double guess = model.mean()[4] + projection.deviations()[4] / model.scales()[4];
      assertThat(guess).isCloseTo(vector[4], within(0.2));
      assertThat(projection.surprises()[4]).isCloseTo(0, within(1e-4f));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 100, 300})
  void aWideGridKeepsTheFactorsAndNoneOfTheNoise(int count) {
    Random random = new Random(count);
    int size = 400;
    List<float[]> vectors = new ArrayList<>();
    for (int batch = 0; batch < count; batch++) {
      double[] factors = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
      double[] vector = new double[size];
      Arrays.setAll(vector, i -> factors[i % 3] + 1.5 * random.nextGaussian());
      vectors.add(PackedArrays.floats(vector));
    }
    MfpcaFit fit = new MfpcaFit(vectors, Weighting.unaligned(size, new double[] {1e-9}));
    Settings settings = Settings.defaults();
    assertThat(fit.explaining(settings, Grid.of(settings, 100)).components()).isEqualTo(3);
    assertThat(fit.explaining(settings, Grid.of(settings, 10)).components())
        .isEqualTo(Math.min(40, count / 2));
  }
}
