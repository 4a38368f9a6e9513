package io.frtm.simulation.comparison;

import io.frtm.core.model.Model;
import io.frtm.core.numeric.Interpolation;
import io.frtm.core.numeric.Robust;
import io.frtm.core.segment.Envelope;
import io.frtm.core.segment.Segment;
import io.frtm.core.smoothing.Signal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How one variable's normal curve differs between two models, in the fifth of the batch where it
 * differs most.
 *
 * @param fifth from 1 to 5
 * @param shift of the median, in the variable's unit
 * @param deviations the same in the old model's standard deviations
 * @param spreadRatio the width of the new band over that of the old, over the whole batch
 */
public record CurveChange(
    String variable, int fifth, double shift, double deviations, double spreadRatio) {
  private static final int FIFTHS = 5;
  private static final int POINTS_IN_FIFTH = 20;

  /** A band that holds 95 % is so many standard deviations wide. */
  private static final double BAND_WIDTH = 3.92;

  /** As a share of the variable's scale, for where it rests. */
  private static final double LEAST_DEVIATION = 0.002;

  /** For the variables that both have, the largest change first. */
  static List<CurveChange> between(Model old, Model fresh) {
    boolean aligned =
        Stream.of(old, fresh)
            .allMatch(model -> model.content().whole().portrait().aligned() != null);
    return old.variables().stream()
        .filter(fresh.variables()::contains)
        .map(
            name ->
                of(name, NormalCurve.of(old, name, aligned), NormalCurve.of(fresh, name, aligned)))
        .sorted(
            Comparator.comparingDouble(change -> -Robust.atLeast(Math.abs(change.deviations), 0)))
        .toList();
  }

  private static CurveChange of(String variable, NormalCurve old, NormalCurve fresh) {
    double ratio =
        Robust.median(
            shares(0, FIFTHS)
                .map(share -> fresh.deviation(share) / old.deviation(share))
                .toArray());
    return IntStream.range(0, FIFTHS)
        .mapToObj(
            fifth ->
                new CurveChange(
                    variable,
                    fifth + 1,
                    Robust.median(
                        shares(fifth, fifth + 1)
                            .map(share -> fresh.median(share) - old.median(share))
                            .toArray()),
                    Robust.median(
                        shares(fifth, fifth + 1)
                            .map(
                                share ->
                                    (fresh.median(share) - old.median(share))
                                        / old.deviation(share))
                            .toArray()),
                    ratio))
        .max(Comparator.comparingDouble(change -> Robust.atLeast(Math.abs(change.deviations), 0)))
        .orElseThrow();
  }

  private static DoubleStream shares(int fromFifth, int toFifth) {
    return IntStream.range(fromFifth * POINTS_IN_FIFTH, toFifth * POINTS_IN_FIFTH)
        .mapToDouble(point -> (point + 0.5) / (FIFTHS * POINTS_IN_FIFTH));
  }

  private record NormalCurve(
      Signal signal, float[] lower, float[] median, float[] upper, int steps) {
    static NormalCurve of(Model model, String name, boolean aligned) {
      Segment whole = model.content().whole();
      int variable = model.variables().indexOf(name);
      Envelope band =
          aligned ? Objects.requireNonNull(whole.portrait().aligned()) : whole.portrait().onClock();
      float[] median = band.median()[variable];
      return new NormalCurve(
          whole.signals().variables().get(variable),
          band.lower()[variable],
          median,
          band.upper()[variable],
          aligned ? median.length - 1 : whole.signals().steps());
    }

    double median(double share) {
      return signal.centre() + signal.scale() * Interpolation.at(median, share * steps);
    }

    double deviation(double share) {
      double width =
          Interpolation.at(upper, share * steps) - Interpolation.at(lower, share * steps);
      return signal.scale() * Math.max(LEAST_DEVIATION, width / BAND_WIDTH);
    }
  }
}
