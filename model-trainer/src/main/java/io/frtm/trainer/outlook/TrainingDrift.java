package io.frtm.trainer.outlook;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Texts;
import io.frtm.core.numeric.Robust;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Looks for a trend in the training batches' marks. */
final class TrainingDrift {
  /** The share of steady training sets that may be warned of, by Bonferroni's bound. */
  private static final double FALSE_WARNINGS = 0.02;

  /** A smaller move from the first batch to the last does no harm, in standard deviations. */
  private static final double LEAST_MOVE = 0.5;

  private static final double CLIPPED_SHARE = 0.025;
  private static final int LEAST_BATCHES = 8;

  private final List<float[]> marks;
  private final int earlier;

  private TrainingDrift(List<float[]> marks, int earlier) {
    this.marks = marks;
    this.earlier = earlier;
  }

  /**
   * A warning, if the batches drift. Both lists are in running order.
   *
   * @param before some batches that {@code --last} dropped, which help to tell a slow trend
   * @param names the variables
   */
  static Optional<String> warning(
      List<float[]> before, List<float[]> used, List<String> names, boolean dated) {
    List<TrainingDrift> views =
        List.of(
            new TrainingDrift(used, 0),
            new TrainingDrift(
                Stream.concat(before.stream(), used.stream()).toList(), before.size()));
    Map<String, Double> moves = new LinkedHashMap<>();
    for (int mark = 0; mark < used.get(0).length; mark++) {
      int column = mark / Shifts.PARTS;
      for (TrainingDrift view : views) {
        moves.merge(
            column < names.size() ? names.get(column) : Contribution.PACE,
            view.move(mark),
            Math::max);
      }
    }
    List<String> moving =
        moves.entrySet().stream()
            .filter(move -> move.getValue() >= LEAST_MOVE)
            .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
            .map(Map.Entry::getKey)
            .toList();
    if (moving.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        String.format(
            Locale.ROOT,
            "the training batches drift%s in %s, by up to %.1f standard deviations from the first to the last. If that goes on, more good batches will alarm than was asked for. %s",
            dated ? "" : ", in the order of their ids,",
            Texts.list(moving),
            Collections.max(moves.values()),
            before.isEmpty()
                ? "If it was a single change, train on the batches since then with --last"
                : "The drift is too quick for --last "
                    + used.size()
                    + " to keep the rate for long"));
  }

  /** How far a mark's trend goes over the batches used; 0 if it could be chance or an old step. */
  private double move(int mark) {
    double[] values = GaugeFit.column(marks, mark);
    double[] sorted = Robust.sorted(values);
    if (sorted.length < LEAST_BATCHES) {
      return 0;
    }
    SimpleRegression line = new SimpleRegression();
    double lowest = Robust.quantile(sorted, CLIPPED_SHARE);
    double highest = Robust.quantile(sorted, 1 - CLIPPED_SHARE);
    double median = Robust.quantile(sorted, 0.5);
    for (int batch = 0; batch < values.length; batch++) {
      values[batch] =
          Double.isNaN(values[batch]) ? median : Math.max(lowest, Math.min(highest, values[batch]));
      line.addData(batch, values[batch]);
    }
    double critical =
        new TDistribution(null, values.length - 2)
            .inverseCumulativeProbability(1 - FALSE_WARNINGS / (2 * marks.get(0).length));
    boolean trend =
        Math.abs(line.getSlope()) > critical * line.getSlopeStdErr()
            && line.getSumSquaredErrors() < squaresAboutBestStep(values);
    return trend
        ? Math.abs(line.getSlope())
            * (values.length - earlier)
            / Math.sqrt(Math.max(1e-4, line.getMeanSquareError()))
        : 0;
  }

  /** For two levels that change no later than the first batch used. */
  private double squaresAboutBestStep(double[] values) {
    return IntStream.rangeClosed(1, earlier)
        .mapToDouble(step -> squares(values, 0, step) + squares(values, step, values.length - step))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  private static double squares(double[] values, int start, int length) {
    return StatUtils.variance(values, start, length) * (length - 1);
  }
}
