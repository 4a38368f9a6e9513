package io.frtm.trainer.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.numeric.PackedArrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrainingDriftTest {
  private final Random random = new Random(1);

  /**
   * Of 100 plants whose first mark follows {@code mean}, those warned of for their last 40 batches.
   */
  private long warned(int dropped, IntToDoubleFunction mean) {
    return IntStream.range(0, 100)
        .filter(
            plant -> {
              List<float[]> marks =
                  IntStream.range(-dropped, 40)
                      .mapToObj(
                          batch ->
                              PackedArrays.floats(
                                  IntStream.range(0, 15)
                                      .mapToDouble(
                                          mark ->
                                              random.nextGaussian()
                                                  + (mark == 0 ? mean.applyAsDouble(batch) : 0))
                                      .toArray()))
                      .toList();
              return TrainingDrift.warning(
                      marks.subList(0, dropped),
                      marks.subList(dropped, marks.size()),
                      List.of("a", "b"),
                      true)
                  .isPresent();
            })
        .count();
  }

  @Test
  void aTrendIsWarnedOfButNeitherChanceNorAStepThatLastHasLeftBehind() {
    assertThat(warned(0, batch -> 0)).isLessThan(8);
    assertThat(warned(0, batch -> 0.08 * batch)).isGreaterThan(90);
    assertThat(warned(80, batch -> batch < -5 ? 0 : 3)).isLessThan(10);
  }

  @Test
  void droppedBatchesShowATrendTooSlowForTheOthers() {
    assertThat(warned(0, batch -> 0.03 * batch)).isLessThan(40);
    assertThat(warned(80, batch -> 0.03 * batch)).isGreaterThan(80);
  }
}
