package io.frtm.trainer.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.numeric.Robust;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.settings.Setting;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.survey.PieceFacts.VariableFacts;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Each variable's scale, the gaps that it may have, and the values that would be gross. */
final class SignalFit {
  /** Stands for "however long", since JSON has no infinity. */
  private static final double FOR_EVER = 1e9;

  /** How many usual gaps a curve is continued for, and how many are interpolated. */
  private static final double REACH = 3;

  private static final double BRIDGE = 10;

  /** Variation below this share of a variable's size is rounding error. */
  private static final double ROUNDING = 1e-9;

  /** A variable's least scale in a stage, against that in the whole batch. */
  private static final double LEAST_STAGE_SCALE = 0.1;

  /** The share of batches whose extremes may be errors. */
  private static final double WILD_SHARE = 0.02;

  /** A gross value is this many ranges beyond the range, and more if the batches' extremes vary. */
  private static final double GROSS_RANGES = 0.75;

  private static final double GROSS_TAILS = 4;

  private SignalFit() {}

  static Signals whole(SurveyOptions options, List<PieceFacts> batches, List<String> notes) {
    double typical = Robust.median(batches.stream().mapToDouble(PieceFacts::seconds).toArray());
    Signals clock = new Signals(List.of(), typical, options.settings().count(Setting.STEPS));
    List<Signal> signals = new ArrayList<>();
    List<String> unseen = new ArrayList<>();
    for (int variable = 0; variable < options.variables().size(); variable++) {
      Signal signal = signal(options, variable, batches, clock);
      signals.add(signal);
      String name = Texts.quote(signal.name());
      if (Robust.quantile(PieceFacts.sorted(batches, variable, VariableFacts::count), 1) == 0) {
        notes.add(name + " has no values in training, and is not monitored");
      } else if (signal.constant()) {
        notes.add(name + " never changes in training; any change will count");
      } else if (!signal.held()
          && options.maxGapSeconds()
              < Robust.median(PieceFacts.sorted(batches, variable, VariableFacts::interval))
                  * (1 - 1e-6)) {
        unseen.add(signal.name());
      }
    }
    long varying = signals.stream().filter(signal -> !signal.constant()).count();
    if (varying == 0) {
      throw new InputException(
          "no variable changes in the training batches, so there is nothing to learn: "
              + String.join(", ", options.variables()));
    }
    if (!unseen.isEmpty()) {
      String cause =
          "--max-gap is shorter than the usual time between the values of " + Texts.list(unseen);
      if (unseen.size() == varying) {
        throw new InputException(
            cause + ", so the model would see nothing; raise it or leave it out");
      }
      notes.add(cause + ", which will mostly be missing");
    }
    return new Signals(signals, typical, clock.steps());
  }

  /** The signals of a stage. Gaps may be as long in seconds as in the whole batch. */
  static Signals stage(Signals whole, List<PieceFacts> pieces, double typicalSeconds, int steps) {
    Signals clock = new Signals(List.of(), typicalSeconds, steps);
    DoubleUnaryOperator gap =
        wholeSteps -> Math.min(FOR_EVER, clock.clock(whole.seconds(wholeSteps)));
    List<Signal> signals = new ArrayList<>();
    for (int variable = 0; variable < whole.count(); variable++) {
      Signal overall = whole.variables().get(variable);
      double[] means = PieceFacts.sorted(pieces, variable, VariableFacts::mean);
      boolean own = !overall.constant() && means.length > 0;
      signals.add(
          new Signal(
              overall.name(),
              own ? Robust.quantile(means, 0.5) : overall.centre(),
              own
                  ? Robust.atLeast(scale(pieces, variable), LEAST_STAGE_SCALE * overall.scale())
                  : overall.scale(),
              1,
              gap.applyAsDouble(overall.reach()),
              gap.applyAsDouble(overall.bridge()),
              overall.held(),
              0));
    }
    return new Signals(signals, typicalSeconds, steps);
  }

  static List<SensorRange> sensors(List<PieceFacts> batches) {
    return IntStream.range(0, batches.get(0).variables().size())
        .mapToObj(variable -> sensor(batches, variable))
        .toList();
  }

  private static SensorRange sensor(List<PieceFacts> batches, int variable) {
    double[] lows = PieceFacts.sorted(batches, variable, VariableFacts::lowest);
    double[] highs = PieceFacts.sorted(batches, variable, VariableFacts::highest);
    if (lows.length == 0) {
      return SensorRange.UNKNOWN;
    }
    int wild = (int) (WILD_SHARE * lows.length);
    // A variable that moves in only a few batches has no range without them.
    wild = lows[wild] < highs[highs.length - 1 - wild] ? wild : 0;
    double lowest = lows[wild];
    double highest = highs[highs.length - 1 - wild];
    if (highest - lowest <= ROUNDING * Math.abs(highest)) {
      return SensorRange.constant(highest);
    }
    double least = GROSS_RANGES * (highest - lowest);
    double interval = Robust.median(PieceFacts.sorted(batches, variable, VariableFacts::interval));
    return new SensorRange(
        lowest,
        highest,
        lowest - Math.max(least, GROSS_TAILS * (Robust.quantile(lows, 0.5) - lowest)),
        highest + Math.max(least, GROSS_TAILS * (highest - Robust.quantile(highs, 0.5))),
        Robust.atLeast(interval, Double.MIN_NORMAL));
  }

  private static Signal signal(
      SurveyOptions options, int variable, List<PieceFacts> batches, Signals clock) {
    double[] means = PieceFacts.sorted(batches, variable, VariableFacts::mean);
    double centre = means.length == 0 ? 0 : Robust.quantile(means, 0.5);
    double scale = scale(batches, variable);
    if (!(scale > ROUNDING * Math.abs(centre))) {
      // Flat in most batches, but perhaps not in all.
      double range =
          Robust.quantile(PieceFacts.sorted(batches, variable, VariableFacts::highest), 1)
              - Robust.quantile(PieceFacts.sorted(batches, variable, VariableFacts::lowest), 0);
      scale = range > ROUNDING * Math.abs(centre) ? range : 0;
    }
    String name = options.variables().get(variable);
    if (Double.isInfinite(scale)) {
      throw new InputException(
          Texts.quote(name)
              + " has values too large to compute with; if they mark gaps, use --missing");
    }
    boolean held = options.held().contains(name);
    if (!Double.isNaN(options.maxGapSeconds())) {
      // A little more, or a gap of just that length could fall on either side by rounding.
      double longest = Math.min(FOR_EVER, clock.clock(options.maxGapSeconds()) + 1e-5);
      return new Signal(name, centre, scale, 1, longest, longest, held, 0);
    }
    double usualGap =
        clock.clock(Robust.median(PieceFacts.sorted(batches, variable, VariableFacts::usualGap)));
    double gap = held || Double.isNaN(usualGap) ? FOR_EVER : Math.max(1, usualGap);
    return new Signal(name, centre, scale, 1, REACH * gap, BRIDGE * gap, held, 0);
  }

  private static double scale(List<PieceFacts> pieces, int variable) {
    double within = Robust.median(PieceFacts.sorted(pieces, variable, VariableFacts::variance));
    return Math.sqrt(
        within
            + Math.pow(Robust.spread(PieceFacts.sorted(pieces, variable, VariableFacts::mean)), 2));
  }
}
