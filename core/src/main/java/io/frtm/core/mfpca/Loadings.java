package io.frtm.core.mfpca;

import java.io.Serializable;

/** The components of an {@link Mfpca}, largest first: the orthonormal columns of a matrix P. */
public sealed interface Loadings extends Serializable permits ExactLoadings, RoundedLoadings {
  /** The smallest form in which these components chart as well as they do unrounded. */
  static Loadings compact(float[][] components) {
    return components.length > 0 && components[0].length >= RoundedLoadings.LEAST_SIZE
        ? RoundedLoadings.of(components)
        : new ExactLoadings(components);
  }

  /** Whether there are so many components, each with so many entries. */
  boolean hasShape(int components, int size);

  float at(int component, int entry);

  /** P'z, for a vector without gaps whose squares add up to {@code squares}. */
  float[] scores(float[] vector, double squares);

  /** z - Pw. */
  float[] remainder(float[] vector, float[] weights);
}
