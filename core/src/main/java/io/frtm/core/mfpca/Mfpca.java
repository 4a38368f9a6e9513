package io.frtm.core.mfpca;

import java.io.Serializable;

/**
 * The principal components of good batches at one point.
 *
 * @param scales the square roots of the paper's weights, one for each entry of the vector
 * @param loadings the components of the scaled vectors
 * @param variances the variance of each component's score
 * @param residualVariance the typical variance of a direction that was left out; below all others
 */
public record Mfpca(
    float[] mean, float[] scales, Loadings loadings, float[] variances, double residualVariance)
    implements Serializable {

  public Mfpca {
    int size = mean.length;
    if (scales.length != size || !loadings.hasShape(variances.length, size)) {
      throw new IllegalArgumentException("the parts of an mFPCA model differ in size");
    }
  }

  public int size() {
    return mean.length;
  }

  public int components() {
    return variances.length;
  }

  /** The share of a score that is signal under probabilistic PCA (Tipping and Bishop 1999). */
  public double shrinkage(int component) {
    return 1 - residualVariance / variances[component];
  }
}
