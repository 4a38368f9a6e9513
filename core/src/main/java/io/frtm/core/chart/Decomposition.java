package io.frtm.core.chart;

import io.frtm.core.mfpca.Projection;

/**
 * A batch's distance from the good ones, by source: the variables, then the pace.
 *
 * @param shares from 0 to 1
 * @param leanings positive where a source is mostly high, or slow
 */
public record Decomposition(double[] shares, double[] leanings) {

  /**
   * Sums each source's squared surprises, against its own weight in the mFPCA: otherwise the pace,
   * which weighs as much as all variables together, would take the blame for everything.
   */
  public static Decomposition of(Projection projection, int variables) {
    float[] surprises = projection.surprises();
    int size = surprises.length;
    double[] shares = new double[variables + 1];
    double[] leanings = new double[variables + 1];
    double total = Double.MIN_NORMAL;
    for (int i = 0; i < size; i++) {
      boolean amplitude = i < projection.amplitudes();
      int source = amplitude ? i % variables : variables;
      double square = (double) surprises[i] * surprises[i] * (amplitude ? variables : 1);
      shares[source] += square;
      total += square;
      if (amplitude) {
        leanings[source] += square * surprises[i];
      }
    }
    // F0 and log(F1 - F0) together say whether the batch got here late.
    if (size > projection.amplitudes()) {
      float[] deviations = projection.deviations();
      leanings[variables] = deviations[size - 1] + deviations[size - 2];
    }
    for (int source = 0; source <= variables; source++) {
      shares[source] /= total;
    }
    return new Decomposition(shares, leanings);
  }

  /** The source with the largest share. */
  public int largest() {
    int largest = 0;
    for (int source = 1; source < shares.length; source++) {
      largest = shares[source] > shares[largest] ? source : largest;
    }
    return largest;
  }
}
