package io.frtm.trainer.survey;

import io.frtm.core.data.BatchData;
import io.frtm.core.numeric.Robust;
import io.frtm.core.stage.StageKey;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Piece} in a few figures.
 *
 * @param seconds from its first sample to its last
 * @param samples those that have a value
 */
record PieceFacts(
    @Nullable StageKey stage,
    String name,
    @Nullable String unit,
    double start,
    double end,
    double seconds,
    long samples,
    List<VariableFacts> variables)
    implements Serializable {
  private static final int BATCH_KNOTS = 25;
  private static final int STAGE_KNOTS = 9;

  /**
   * One variable in the piece. A figure is NaN if there are too few values for it.
   *
   * @param usualGap the 90th percentile of the time between its values
   * @param interval the mean of that time
   * @param course its mean round each of some evenly spaced times
   */
  record VariableFacts(
      long count,
      double mean,
      double variance,
      double lowest,
      double highest,
      double usualGap,
      double interval,
      double[] course)
      implements Serializable {}

  static PieceFacts of(Piece piece, int variables) {
    BatchData data = piece.data();
    long samples =
        Arrays.stream(data.values())
            .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite))
            .count();
    int knots = piece.stage() == null ? BATCH_KNOTS : STAGE_KNOTS;
    return new PieceFacts(
        piece.stage(),
        piece.name(),
        piece.unit(),
        piece.start(),
        piece.end(),
        data.duration(),
        samples,
        IntStream.range(0, variables)
            .mapToObj(variable -> describe(data, variable, knots))
            .toList());
  }

  double span() {
    return end - start;
  }

  /** One figure of a variable in each of some pieces, sorted. */
  static double[] sorted(
      Collection<PieceFacts> pieces, int variable, ToDoubleFunction<VariableFacts> figure) {
    return Robust.sorted(
        pieces.stream().map(piece -> piece.variables.get(variable)).mapToDouble(figure).toArray());
  }

  private static VariableFacts describe(BatchData data, int variable, int knots) {
    double[] values = new double[data.size()];
    double[] gaps = new double[data.size()];
    double[] sums = new double[knots + 1];
    double[] weights = new double[knots + 1];
    double last = Double.NaN;
    int count = 0;
    for (int sample = 0; sample < data.size(); sample++) {
      double value = data.values()[sample][variable];
      double seconds = data.seconds()[sample];
      if (Double.isFinite(value)) {
        gaps[count] = seconds > last ? seconds - last : Double.NaN;
        values[count++] = value;
        last = seconds;
        double at = seconds > 0 ? (knots - 1) * seconds / data.duration() : 0;
        int knot = (int) at;
        sums[knot] += (1 + knot - at) * value;
        weights[knot] += 1 + knot - at;
        sums[knot + 1] += (at - knot) * value;
        weights[knot + 1] += at - knot;
      }
    }
    double[] course = new double[knots];
    Arrays.setAll(course, knot -> sums[knot] / weights[knot]);
    double[] sortedGaps = Robust.sorted(Arrays.copyOf(gaps, count));
    double[] known = Arrays.copyOf(values, count);
    return new VariableFacts(
        count,
        StatUtils.mean(known),
        StatUtils.variance(known),
        StatUtils.min(known),
        StatUtils.max(known),
        Robust.quantile(sortedGaps, 0.9),
        Robust.trimmedMean(sortedGaps),
        course);
  }
}
