package io.frtm.trainer.alarm;

import io.frtm.core.alarm.Bound;
import io.frtm.core.alarm.LengthRule;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Puts all that can raise an alarm on one scale: a {@link Channel} for each kind and each length.
 */
final class Yardsticks {
  /** Peaks of z-scores are compared as log(peak + this), which tames their long upper tail. */
  private static final double PEAK_SHIFT = 3;

  private static final double LEAST_USUAL_PEAK = 1;
  private static final double LEAST_PEAK_SPREAD = 0.05;
  private static final double LEAST_LENGTH_SPREAD = 0.02;

  /** How much more it takes of the shortfall, which seldom sees what the rest miss. */
  private static final double SHORTFALL_RELUCTANCE = 1.5;

  /** And of quick evidence. Its faults are gross, so it needs little of the rate. */
  private static final double EXCESS_RELUCTANCE = 1.5;

  private final List<Evidence> kinds;
  private final List<LengthScale> segments;
  private final Map<String, Channel> channels = new HashMap<>();

  /** By kind: above 1 for a variable that peaks higher than most in good batches. */
  private final Map<String, double[]> allowances = new HashMap<>();

  private final Channel longRun;
  private final Channel shortRun;
  private final Channel shortfall;

  Yardsticks(List<Evidence> kinds, List<LengthScale> segments, List<Conduct> batches) {
    this.kinds = kinds;
    this.segments = segments;
    for (Evidence kind : kinds) {
      List<double[]> peaks = batches.stream().map(batch -> peaks(batch, kind)).toList();
      if (kind.form() == Evidence.Form.EXCESS) {
        channels.put(kind.key(), channel(peaks, member -> LEAST_PEAK_SPREAD, EXCESS_RELUCTANCE));
      } else {
        allowances.put(kind.key(), allowances(peaks));
        List<double[]> figures = batches.stream().map(batch -> figures(batch, kind)).toList();
        Bound bound =
            Channel.bound(
                column(figures, 0), Math.log(LEAST_USUAL_PEAK + PEAK_SHIFT), LEAST_PEAK_SPREAD);
        channels.put(kind.key(), new Channel(new Bound[] {bound}, figures, kind.reluctance()));
      }
    }
    IntToDoubleFunction least =
        member -> Math.max(LEAST_LENGTH_SPREAD, segments.get(member).resolution() / 2);
    longRun = channel(batches.stream().map(this::logLengths).toList(), least, 1);
    shortRun = channel(batches.stream().map(this::logBrevities).toList(), least, 1);
    shortfall =
        channel(batches.stream().map(this::shortfalls).toList(), least, SHORTFALL_RELUCTANCE);
  }

  /** The batch's highest channel. */
  double score(Conduct batch) {
    return highest(batch, kind -> true);
  }

  /** The same without the unaligned views, in which a good batch of an odd pace is far out. */
  double alignedScore(Conduct batch) {
    return highest(batch, kind -> kind.axis() == Evidence.Axis.TEMPLATE);
  }

  private double highest(Conduct batch, Predicate<Evidence> counted) {
    double most =
        Math.max(
            longRun.score(logLengths(batch)),
            Math.max(shortRun.score(logBrevities(batch)), shortfall.score(shortfalls(batch))));
    for (Evidence kind : kinds) {
      if (kind.subject() != Evidence.Subject.PACE && counted.test(kind)) {
        most = Math.max(most, channelOf(kind).score(figures(batch, kind)));
      }
    }
    return most;
  }

  /** The rules under which a batch alarms if its score reaches {@code score}. */
  Rules rules(double score) {
    Rules rules = new Rules(new HashMap<>(), new HashMap<>());
    for (Evidence kind : kinds) {
      Channel channel = channelOf(kind);
      double[] own = allowances.get(kind.key());
      rules
          .thresholds()
          .put(
              kind.key(),
              own == null
                  ? IntStream.range(0, channel.size())
                      .mapToDouble(
                          variable ->
                              Math.max(kind.reluctance(), channel.boundAt(variable, score).limit()))
                      .toArray()
                  : Arrays.stream(own)
                      .map(
                          allowance ->
                              allowance
                                  * (Math.exp(channel.boundAt(0, score).limit()) - PEAK_SHIFT))
                      .toArray());
    }
    for (int member = 0; member < segments.size(); member++) {
      rules
          .lengths()
          .put(
              segments.get(member).segment(),
              new LengthRule(
                  longRun.boundAt(member, score),
                  shortRun.boundAt(member, score),
                  shortfall.boundAt(member, score)));
    }
    return rules;
  }

  private double[] figures(Conduct batch, Evidence kind) {
    double[] peaks = peaks(batch, kind);
    double[] own = allowances.get(kind.key());
    if (own == null) {
      return Arrays.stream(peaks).map(peak -> peak < kind.reluctance() ? 0 : peak).toArray();
    }
    return new double[] {
      Math.log(
          IntStream.range(0, peaks.length).mapToDouble(i -> peaks[i] / own[i]).max().orElseThrow()
              + PEAK_SHIFT)
    };
  }

  private static double[] allowances(List<double[]> peaks) {
    double[] highs =
        IntStream.range(0, peaks.get(0).length)
            .mapToDouble(variable -> Robust.quantile(Robust.sorted(column(peaks, variable)), 0.9))
            .toArray();
    double usual = Math.max(Robust.median(highs), LEAST_USUAL_PEAK);
    return Arrays.stream(highs).map(high -> Math.max(1, high / usual)).toArray();
  }

  private double[] logLengths(Conduct batch) {
    return bySegment(batch, false, passage -> Math.log(passage.clock()));
  }

  private double[] logBrevities(Conduct batch) {
    return bySegment(batch, true, passage -> -Math.log(Math.max(passage.clock(), 1)));
  }

  private double[] shortfalls(Conduct batch) {
    return bySegment(batch, true, passage -> 1 - passage.position());
  }

  private double[] bySegment(
      Conduct batch, boolean aboutBrevity, ToDoubleFunction<Conduct.Passage> figure) {
    return segments.stream()
        .mapToDouble(
            scale ->
                aboutBrevity && scale.mayBeBrief()
                    ? Double.NaN
                    : batch.passages().stream()
                        .filter(passage -> passage.segment() == scale.segment())
                        .mapToDouble(figure)
                        .max()
                        .orElse(Double.NaN))
        .toArray();
  }

  private static Channel channel(
      List<double[]> figures, IntToDoubleFunction leastSpread, double reluctance) {
    Bound[] members =
        IntStream.range(0, figures.get(0).length)
            .mapToObj(
                member ->
                    Channel.bound(
                        column(figures, member),
                        Double.NEGATIVE_INFINITY,
                        leastSpread.applyAsDouble(member)))
            .toArray(Bound[]::new);
    return new Channel(members, figures, reluctance);
  }

  private Channel channelOf(Evidence kind) {
    return Objects.requireNonNull(channels.get(kind.key()));
  }

  private static double[] peaks(Conduct batch, Evidence kind) {
    return Objects.requireNonNull(batch.peaks().get(kind.key()));
  }

  private static double[] column(List<double[]> rows, int column) {
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }
}
