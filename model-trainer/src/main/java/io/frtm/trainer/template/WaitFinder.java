package io.frtm.trainer.template;

import io.frtm.core.numeric.Robust;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;

/**
 * Finds where good batches wait, when no column says so. They are aligned with leave to stand still
 * anywhere. A wait is a stretch that some take far longer over than most, and that makes those
 * batches longer.
 */
final class WaitFinder {
  static final int SAMPLE = 100;

  /** Steps on each side of a place over which the time to pass it is taken. */
  private static final int REACH = 2;

  /** The least that the slowest tenth take over the median, as a share of a typical batch. */
  private static final double LEAST_DELAY = 0.035;

  /** The least correlation of that time with the batch's length. */
  private static final double LEAST_CORRELATION = 0.35;

  private WaitFinder() {}

  /** A row at each inner step. */
  static int[] candidates(Template template) {
    return IntStream.range(1, template.steps())
        .map(step -> step * (template.lastRow() / template.steps()))
        .toArray();
  }

  /** The candidates that are waits, given warpings that could stand still at all of them. */
  static int[] among(Alignment anywhere, List<Warping> warpings, List<Curves> batches) {
    int steps = anywhere.template().steps();
    double reach = (double) REACH / steps;
    double[] lengths = batches.stream().limit(warpings.size()).mapToDouble(Curves::now).toArray();
    return IntStream.of(anywhere.waitRows())
        .filter(
            row -> {
              double position = (double) row / anywhere.template().lastRow();
              double[] times =
                  warpings.stream()
                      .mapToDouble(
                          warping ->
                              warping.clockAt(position + reach, steps)
                                  - warping.clockAt(position - reach, steps))
                      .toArray();
              double[] sorted = Robust.sorted(times);
              return Robust.quantile(sorted, 0.9) - Robust.quantile(sorted, 0.5)
                      >= LEAST_DELAY * steps
                  && new PearsonsCorrelation().correlation(times, lengths) >= LEAST_CORRELATION;
            })
        .toArray();
  }
}
