package io.frtm.trainer.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FoldedValuesTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 7, 300, 5000})
  void theValuesOutsideAFoldComeAsAPlainSortGivesThem(int count) {
    Random random = new Random(count);
    float[] all = new float[count];
    FoldedValues values = new FoldedValues(count);
    for (int i = 0; i < count; i++) {
      all[i] =
          switch (random.nextInt(8)) {
            case 0 -> Float.NaN;
            case 1 -> random.nextInt(3) - 1;
            default -> (float) (random.nextGaussian() * Math.pow(10, random.nextInt(20) - 10));
          };
      values.add(all[i], i % 3);
    }
    for (int fold = -1; fold <= 3; fold++) {
      int without = fold;
      assertThat(values.without(fold))
          .isEqualTo(
              IntStream.range(0, count)
                  .filter(i -> i % 3 != without && !Float.isNaN(all[i]))
                  .mapToDouble(i -> all[i])
                  .sorted()
                  .toArray());
    }
  }
}
