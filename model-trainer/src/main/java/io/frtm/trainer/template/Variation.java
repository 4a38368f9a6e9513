package io.frtm.trainer.template;

import io.frtm.core.registration.Warping;
import io.frtm.core.smoothing.Curves;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How good batches vary in a segment, for each variable.
 *
 * @param aligned empty for a segment that does not align
 */
public record Variation(List<Spread> unaligned, List<Spread> aligned) implements Serializable {
  /** Measures finished curves, on the clock up to {@code lastStep}. */
  static Variation of(List<Curves> batches, List<Warping> warpings, int steps, int lastStep) {
    List<double[][]> onClock =
        batches.stream()
            .map(
                curves ->
                    TemplateCurve.valuesAt(
                        curves,
                        IntStream.range(0, Math.min(curves.columns(), lastStep + 1))
                            .asDoubleStream()
                            .toArray()))
            .toList();
    List<double[][]> aligned = new ArrayList<>();
    for (int batch = 0; batch < warpings.size(); batch++) {
      double[] clocks = new double[steps + 1];
      warpings.get(batch).clocksAt(1.0 / steps, clocks.length, steps, clocks);
      aligned.add(TemplateCurve.valuesAt(batches.get(batch), clocks));
    }
    return new Variation(
        spreads(onClock, lastStep + 1),
        aligned.isEmpty() ? List.of() : spreads(aligned, steps + 1));
  }

  private static List<Spread> spreads(List<double[][]> batches, int points) {
    return IntStream.range(0, batches.get(0).length)
        .parallel()
        .mapToObj(
            variable -> Spread.of(batches.stream().map(batch -> batch[variable]).toList(), points))
        .toList();
  }
}
