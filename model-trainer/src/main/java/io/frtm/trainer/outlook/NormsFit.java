package io.frtm.trainer.outlook;

import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.digest.Legs;
import io.frtm.core.numeric.Robust;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** The means and standard deviations of the training batches' features. */
final class NormsFit {
  private static final int LEAST_BATCHES = 3;

  /** No leg's deviation is below this share of its column's mean one: variables rest at times. */
  private static final double LEAST_SHARE = 0.05;

  /** Nor below this share of its mean, which is what single precision can tell. */
  private static final double PRECISION = 1e-6;

  private NormsFit() {}

  static DigestNorms of(List<Replayed> batches, Legs legs, List<String> units) {
    int columns = batches.get(0).features().columns();
    FeatureTable means = FeatureTable.unknown(legs.count(), columns);
    FeatureTable deviations = FeatureTable.unknown(legs.count(), columns);
    for (int column = 0; column < columns; column++) {
      for (int row = 0; row < means.rows().length; row++) {
        SummaryStatistics known = feature(batches, row, column);
        means.rows()[row][column] =
            known.getN() < LEAST_BATCHES ? Float.NaN : (float) known.getMean();
        deviations.rows()[row][column] =
            known.getN() < LEAST_BATCHES ? 0 : (float) known.getStandardDeviation();
      }
      int variable = column;
      double least =
          LEAST_SHARE
              * IntStream.range(0, legs.count())
                  .mapToDouble(leg -> deviations.leg(leg)[variable])
                  .average()
                  .orElseThrow();
      for (int row = 0; row < means.rows().length; row++) {
        double floor =
            Robust.atLeast(
                PRECISION * Math.abs(means.rows()[row][column]), Math.max(least, Float.MIN_NORMAL));
        deviations.rows()[row][column] = (float) Math.max(deviations.rows()[row][column], floor);
      }
    }
    return new DigestNorms(legs, means, deviations, units);
  }

  private static SummaryStatistics feature(List<Replayed> batches, int row, int column) {
    SummaryStatistics known = new SummaryStatistics();
    batches.stream()
        .mapToDouble(batch -> batch.features().rows()[row][column])
        .filter(Double::isFinite)
        .forEach(known::addValue);
    return known;
  }
}
