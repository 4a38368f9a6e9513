package io.frtm.core.mfpca;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** A model small enough to work by hand: one component along (0.6, 0.8, 0), of variance 4. */
class ProjectionTest {
  private static final Mfpca MODEL =
      new Mfpca(
          new float[] {1, 2, 3},
          new float[] {1, 0.5f, 2},
          new ExactLoadings(new float[][] {{0.6f, 0.8f, 0}}),
          new float[] {4},
          1);

  /** Its scaled deviations are (1, 2, 2), and its score is 2.2. */
  private static final float[] VECTOR = {2, 6, 4};

  @Test
  void t2AndSpeAreThoseWorkedByHand() {
    Projection projection = Projection.of(MODEL, VECTOR, 3);

    assertThat(projection.t2()).isCloseTo(2.2 * 2.2 / 4, within(1e-6));
    assertThat(projection.spe()).isCloseTo(9 - 2.2 * 2.2, within(1e-5));
    assertThat(projection.largestSquare()).isCloseTo(12, within(1e-6));
  }

  @Test
  void surprisesAreTheInverseCovarianceTimesTheDeviations() {
    // The covariance is I + 3 p p', so multiplying by it must give the deviations back.
    float[] surprises = Projection.of(MODEL, VECTOR, 3).surprises();
    float along = 0.6f * surprises[0] + 0.8f * surprises[1];

    assertThat(new float[] {surprises[0] + 1.8f * along, surprises[1] + 2.4f * along, surprises[2]})
        .containsExactly(new float[] {1, 2, 2}, within(1e-5f));
  }

  @Test
  void aMissingEntryTakesItsConditionalMean() {
    Projection projection = Projection.of(MODEL, new float[] {Float.NaN, 6, 4}, 3);

    assertThat(projection.deviations()[0])
        .isCloseTo(2 * (3 * 0.48f) / (1 + 3 * 0.64f), within(1e-5f));
    assertThat(projection.blank()).isFalse();
    assertThat(Projection.of(MODEL, new float[] {Float.NaN, Float.NaN, 4}, 2).blank()).isTrue();
  }

  @Test
  void clippingBoundsEachEntryAndLeavesTheOriginalAlone() {
    Projection projection = Projection.of(MODEL, VECTOR, 3);
    float bound = (float) (3 / Math.sqrt(3));

    assertThat(projection.clipped(1, 3).deviations()).containsExactly(1, bound, bound);
    assertThat(projection.deviations()).containsExactly(1, 2, 2);
  }
}
