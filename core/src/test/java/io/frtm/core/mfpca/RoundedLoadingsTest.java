package io.frtm.core.mfpca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.numeric.PackedArrays;
import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundedLoadingsTest {
  private static final int COMPONENTS = 7;

  private final Random random = new Random(1);

  /** Its last entry is far larger than the rest, as that of the pace is, and its first is 0. */
  private float[] vector(int size, double scale) {
    float[] vector = new float[size];
    for (int i = 1; i < size; i++) {
      vector[i] = (float) (scale * (random.nextDouble() - 0.5) * (i < size - 1 ? 0.02 : 1));
    }
    return vector;
  }

  @ParameterizedTest
  @CsvSource({"64, 1", "65, 1e-9", "67, 1e12", "1002, 1", "66, 0"})
  void theyGiveWhatPlainSumsGive(int size, double scale) {
    float[][] components = new float[COMPONENTS][];
    Arrays.setAll(components, component -> vector(size, 1));
    Loadings rounded = RoundedLoadings.of(components);
    float[][] kept = new float[COMPONENTS][size];
    for (int component = 0; component < COMPONENTS; component++) {
      for (int i = 0; i < size; i++) {
        kept[component][i] = rounded.at(component, i);
        assertThat(kept[component][i])
            .isCloseTo(components[component][i], within((i < size - 1 ? 0.01f : 0.5f) / 230));
      }
    }
    Loadings plain = new ExactLoadings(kept);
    float[] vector = vector(size, scale);
    float[] weights = vector(COMPONENTS, scale);
    float error = (float) (1e-5 * scale);

    double squares = StatUtils.sumSq(PackedArrays.doubles(vector));
    assertThat(rounded.scores(vector, squares))
        .containsExactly(plain.scores(vector, squares), within(error));
    assertThat(rounded.remainder(vector, weights))
        .containsExactly(plain.remainder(vector, weights), within(error));
  }
}
