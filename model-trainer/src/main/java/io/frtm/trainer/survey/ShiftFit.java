package io.frtm.trainer.survey;

import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.Texts;
import io.frtm.core.numeric.Robust;
import io.frtm.core.smoothing.Signals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How each vessel differs from the common one in a segment. A difference is shrunk by the share of
 * it that chance could explain (the positive-part rule of James and Stein; Efron and Morris 1973,
 * JASA 68, 117-130), so a vessel with few batches borrows from the rest.
 */
final class ShiftFit {
  private static final int LEAST_BATCHES = 2;

  /** A batch counts for at most this many standard deviations in its vessel's mean. */
  private static final double CLIP = 2.5;

  /** Each vessel's mean less the common one, and the variance of that estimate. */
  private record Differences(double[] means, double[] errors) {}

  private final List<List<PieceFacts>> vessels;

  private ShiftFit(List<List<PieceFacts>> vessels) {
    this.vessels = vessels;
  }

  /** By folded name; empty unless there are two vessels to tell apart. */
  static Map<String, UnitShift> of(List<PieceFacts> pieces, Signals signals, Frame.Span span) {
    Map<String, List<PieceFacts>> byUnit = new TreeMap<>();
    for (PieceFacts piece : pieces) {
      if (piece.unit() != null) {
        byUnit.computeIfAbsent(Texts.fold(piece.unit()), unit -> new ArrayList<>()).add(piece);
      }
    }
    byUnit.values().removeIf(own -> own.size() < LEAST_BATCHES);
    Map<String, UnitShift> shifts = new TreeMap<>();
    if (byUnit.size() > 1) {
      ShiftFit fit = new ShiftFit(List.copyOf(byUnit.values()));
      Differences pace = fit.differences(piece -> Math.log(piece.seconds()));
      List<float[][]> levels =
          IntStream.range(0, signals.count())
              .mapToObj(variable -> fit.levels(variable, span == Frame.Span.WAIT))
              .toList();
      for (String unit : byUnit.keySet()) {
        int vessel = shifts.size();
        // The length of a wait is the operator's doing.
        double slowness = span == Frame.Span.WAIT ? 1 : Math.exp(shrunk(pace, vessel));
        shifts.put(
            unit,
            new UnitShift(
                slowness,
                levels.stream().map(variable -> variable[vessel]).toArray(float[][]::new)));
      }
    }
    return shifts;
  }

  /** For each vessel, a variable's shift at each knot: a constant, and a course about it. */
  private float[][] levels(int variable, boolean constant) {
    Differences overall = differences(piece -> piece.variables().get(variable).mean());
    int knots = constant ? 1 : vessels.get(0).get(0).variables().get(variable).course().length;
    List<Differences> course =
        IntStream.range(0, constant ? 0 : knots)
            .mapToObj(
                knot ->
                    differences(
                        piece ->
                            piece.variables().get(variable).course()[knot]
                                - piece.variables().get(variable).mean()))
            .toList();
    float[][] levels = new float[vessels.size()][knots];
    for (int vessel = 0; vessel < levels.length; vessel++) {
      double squares = 0;
      double errors = 0;
      for (Differences knot : course) {
        squares += knot.means[vessel] * knot.means[vessel];
        errors += knot.errors[vessel];
      }
      for (int knot = 0; knot < knots; knot++) {
        levels[vessel][knot] =
            (float)
                (shrunk(overall, vessel)
                    + (constant ? 0 : kept(squares, errors) * course.get(knot).means[vessel]));
      }
    }
    return levels;
  }

  private Differences differences(ToDoubleFunction<PieceFacts> figure) {
    List<double[]> values =
        vessels.stream()
            .map(own -> Robust.sorted(own.stream().mapToDouble(figure).toArray()))
            .toList();
    double[] medians =
        values.stream().mapToDouble(sorted -> Robust.quantile(sorted, 0.5)).toArray();
    double spread =
        Robust.spread(
            Robust.sorted(
                IntStream.range(0, medians.length)
                    .boxed()
                    .flatMapToDouble(
                        vessel ->
                            Arrays.stream(values.get(vessel)).map(value -> value - medians[vessel]))
                    .toArray()));
    double[] means = new double[medians.length];
    double sum = 0;
    int count = 0;
    for (int vessel = 0; vessel < means.length; vessel++) {
      double median = medians[vessel];
      means[vessel] =
          Arrays.stream(values.get(vessel))
              .map(
                  value ->
                      Math.max(median - CLIP * spread, Math.min(median + CLIP * spread, value)))
              .average()
              .orElse(0);
      sum += values.get(vessel).length * means[vessel];
      count += values.get(vessel).length;
    }
    Differences found = new Differences(new double[means.length], new double[means.length]);
    for (int vessel = 0; vessel < means.length; vessel++) {
      if (values.get(vessel).length > 0) {
        found.means[vessel] = means[vessel] - sum / count;
        found.errors[vessel] = spread * spread / values.get(vessel).length;
      }
    }
    return found;
  }

  private static double shrunk(Differences differences, int vessel) {
    double mean = differences.means[vessel];
    return mean * kept(mean * mean, differences.errors[vessel]);
  }

  private static double kept(double square, double error) {
    return square > error ? 1 - error / square : 0;
  }
}
