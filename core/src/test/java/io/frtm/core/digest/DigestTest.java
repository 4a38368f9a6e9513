package io.frtm.core.digest;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.numeric.PackedArrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DigestTest {
  private static final Legs LEGS = new Legs(new float[] {0.25f, 0.5f, 0.75f, 1}, 40);
  private static final double NONE = Double.NaN;
  private final Digest digest = new Digest(1);

  private float[] means(Digest of) {
    return PackedArrays.floats(
        IntStream.range(0, LEGS.count())
            .mapToDouble(leg -> of.features(LEGS).leg(leg)[0])
            .toArray());
  }

  @Test
  void legsHoldTheirMeansAndNeverOpenAgain() {
    double[][] samples = {
      {0, NONE, 1},
      {5, 0.2, 3},
      {10, 0.3, 10},
      {12, 0.1, NONE},
      {14, 0.4, 20},
      {40, 0.8, 7},
      {41, 0.9, 9}
    };
    Stream.of(samples)
        .forEach(
            sample ->
                digest.add(LEGS, sample[0], sample[1], new double[] {sample[2]}, null, false));

    assertThat(means(digest)).containsExactly(2, 15, 7, Float.NaN);
    assertThat(digest.features(LEGS).upTo(1)[0]).isEqualTo((2 * 10 + 15 * 30) / 40f);
    assertThat(means(digest.ended(LEGS))).containsExactly(2, 15, 7, 8);
    assertThat(digest.ended(LEGS).features(LEGS).last()[0]).isEqualTo(9);
    assertThat(digest.closedLegs()).isEqualTo(3);
  }

  @Test
  void whatCameBeforeABatchWasJoinedIsUnknown() {
    digest.add(LEGS, 20, NONE, new double[] {1}, null, true);
    digest.add(LEGS, 21, 0.6, new double[] {2}, null, true);
    digest.add(LEGS, 30, 0.8, new double[] {3}, null, true);

    assertThat(means(digest.ended(LEGS))).containsExactly(Float.NaN, Float.NaN, 2, 3);
    assertThat(digest.features(LEGS).first()[0]).isNaN();
  }

  @Test
  void noLegLiesInTwoStages() {
    assertThat(Legs.between(DoubleStream.of(0.01, 0.33, 0.33, 1), 1).ends())
        .contains(0.01f, 0.33f, 1f)
        .hasSize(20)
        .isSorted()
        .doesNotHaveDuplicates();
  }
}
