package io.frtm.core.ageing;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.Shifts;
import io.frtm.core.digest.Digest;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Places an ended batch among the training batches. Its marks are the mean scores of each column in
 * each fifth of its legs. A mark becomes the normal score of its rank, so that neither skew nor a
 * second grade in the training set matters.
 *
 * @param unitMarks each unit's usual marks
 * @param unitBatches how many training batches each unit ran
 * @param knots for each mark less its unit's, the quantiles at the normal scores -2, -1.5 ... 2
 */
public record ShiftGauge(
    DigestNorms norms, float[][] unitMarks, List<Integer> unitBatches, int batches, float[][] knots)
    implements Serializable {
  public static final int KNOTS = 9;
  public static final double KNOT_SPACING = 0.5;
  private static final double HIGHEST_SCORE = 3;

  /** The mean score that is ignored if the training batches' own median is known exactly. */
  private static final double LEAST_ALLOWANCE = 0.8;

  /** Some 1.8 standard errors of a median, for one batch. */
  private static final double DOUBT = 2.2;

  /** A unit that training did not see is allowed as much as one with so many batches. */
  private static final int FEWEST_BATCHES = 3;

  public ShiftGauge {
    int marks = Shifts.PARTS * norms.means().columns();
    boolean fits =
        knots.length == marks
            && Stream.of(knots).allMatch(row -> row.length == KNOTS)
            && unitMarks.length == norms.units().size()
            && unitBatches.size() == unitMarks.length
            && Stream.of(unitMarks).allMatch(row -> row.length == marks);
    if (!fits) {
      throw new IllegalArgumentException("the gauge of shifts does not fit the digests");
    }
  }

  /** Column after column; NaN for a fifth without values. */
  public static float[] marks(FeatureTable scores) {
    float[] sums = new float[Shifts.PARTS * scores.columns()];
    int[] counts = new int[sums.length];
    for (int leg = 0; leg < scores.legs(); leg++) {
      for (int column = 0; column < scores.columns(); column++) {
        if (!Float.isNaN(scores.leg(leg)[column])) {
          int mark = column * Shifts.PARTS + leg * Shifts.PARTS / scores.legs();
          sums[mark] += scores.leg(leg)[column];
          counts[mark]++;
        }
      }
    }
    for (int mark = 0; mark < sums.length; mark++) {
      sums[mark] /= counts[mark];
    }
    return sums;
  }

  public Shifts shifts(Digest ended, List<String> variables, double alarmRate) {
    float[] marks = marks(norms.scores(ended));
    int unit = norms.unitOf(ended);
    Map<String, float[]> scores = new LinkedHashMap<>();
    for (int column = 0; column <= variables.size(); column++) {
      float[] parts = new float[Shifts.PARTS];
      for (int part = 0; part < Shifts.PARTS; part++) {
        int mark = column * Shifts.PARTS + part;
        parts[part] =
            (float)
                hundredths(
                    score(marks[mark] - (unit < 0 ? 0 : unitMarks[unit][mark]), knots[mark]));
      }
      scores.putIfAbsent(
          column < variables.size() ? variables.get(column) : Contribution.PACE, parts);
    }
    int seen = unit >= 0 ? unitBatches.get(unit) : unitBatches.size() > 1 ? 0 : batches;
    return new Shifts(
        scores,
        hundredths(LEAST_ALLOWANCE + DOUBT / Math.sqrt(Math.max(FEWEST_BATCHES, seen))),
        ended.blamed(variables),
        alarmRate);
  }

  /** Beyond the knots it goes on at the mean slope of that half. */
  private static double score(double mark, float[] knots) {
    int middle = KNOTS / 2;
    double steps = Double.NaN;
    if (mark < knots[0] || mark > knots[KNOTS - 1]) {
      steps =
          middle
              * (mark - knots[middle])
              / Math.abs(knots[mark < knots[0] ? 0 : KNOTS - 1] - knots[middle]);
    }
    for (int knot = 1; knot < KNOTS; knot++) {
      if (mark >= knots[knot - 1] && mark <= knots[knot]) {
        steps = knot - middle - (knots[knot] - mark) / (knots[knot] - knots[knot - 1]);
      }
    }
    return Math.max(-HIGHEST_SCORE, Math.min(HIGHEST_SCORE, KNOT_SPACING * steps));
  }

  /** As records have it, so that a watch says the same whether or not they were written. */
  private static double hundredths(double value) {
    return Math.rint(100 * value) / 100;
  }
}
