package io.frtm.trainer.pass;

import io.frtm.core.chart.Tracker;
import io.frtm.core.data.InputException;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.pass.BatchFacts.Figure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the usable batches, their typical duration and the scale of each variable.
 *
 * @param tuned whether the user gave a tuning set
 * @param held the variables that are stored on change
 * @param maxGapSeconds the longest gap to bridge; NaN to choose it from the data
 */
public record SurveyPass(
    List<String> variables,
    boolean tuned,
    Settings settings,
    long seed,
    Set<String> excluded,
    Set<String> held,
    double maxGapSeconds)
    implements Pass<Survey> {

  public static final int LEAST_BATCHES = 8;
  private static final int FEW_BATCHES = 200;
  private static final int LEAST_SAMPLES = Tracker.WARM_UP_SAMPLES + 2;

  /** Stands for "however long", since JSON has no infinity. */
  private static final double FOR_EVER = 1e9;

  /** How many usual gaps a curve is continued for, and how many are interpolated. */
  private static final double REACH = 3;

  private static final double BRIDGE = 10;

  /** Variation below this share of a variable's size is rounding error. */
  private static final double ROUNDING = 1e-9;

  @Override
  public String name() {
    return "Surveying the batches";
  }

  @Override
  public Mapper mapper() {
    return (batch, out) -> out.emit(0, BatchFacts.of(batch.data()).row());
  }

  @Override
  public Survey reduce(int group, List<Row> rows) {
    requireExcludedExist(rows);
    List<Screened> leftOut = new ArrayList<>();
    Map<BatchKey, BatchFacts> usable = new TreeMap<>();
    for (Row row : rows) {
      BatchKey batch = row.batch();
      BatchFacts facts = new BatchFacts(row.values());
      String flaw = flaw(batch, facts);
      if (flaw == null) {
        requireUnseen(batch, facts, usable);
        usable.put(batch, facts);
      } else {
        leftOut.add(new Screened(batch.id(), batch.tuning(), true, flaw));
      }
    }
    int asked = settings.count(Setting.FOLDS);
    // With few batches, a fold's model falls well short of the final one unless folds are small.
    int folds = asked > 0 ? Math.max(2, asked) : usable.size() < FEW_BATCHES ? 10 : 5;
    Roster roster = Roster.shuffled(usable.keySet(), folds, seed);
    requireEnough(roster.training().size(), false, leftOut);
    if (tuned) {
      requireEnough(roster.tuning().size(), true, leftOut);
    }
    return describe(roster, usable, leftOut);
  }

  /** Throws unless a set has enough batches. */
  public static void requireEnough(int count, boolean tuning, List<Screened> leftOut) {
    if (count < LEAST_BATCHES) {
      List<Screened> lost = leftOut.stream().filter(batch -> batch.tuning() == tuning).toList();
      String losses =
          lost.isEmpty()
              ? ""
              : "; %d more left out, such as '%s': %s"
                  .formatted(lost.size(), lost.get(0).batchId(), lost.get(0).reason());
      throw new InputException(
          "too few %s batches: at least %d are needed, and there are %d%s"
              .formatted(tuning ? "tuning" : "training", LEAST_BATCHES, count, losses));
    }
  }

  private @Nullable String flaw(BatchKey batch, BatchFacts facts) {
    if (excluded.contains(batch.id())) {
      return "excluded on request";
    }
    if (facts.samples() < LEAST_SAMPLES) {
      return "only " + facts.samples() + " of the " + LEAST_SAMPLES + " samples that a batch needs";
    }
    return facts.seconds() > 0 ? null : "all its samples have the same time";
  }

  private void requireExcludedExist(List<Row> rows) {
    Set<String> unknown = new TreeSet<>(excluded);
    rows.forEach(row -> unknown.remove(row.batch().id()));
    if (!unknown.isEmpty()) {
      throw new InputException(
          "--exclude names no batch in the data: " + String.join(", ", unknown));
    }
  }

  private static void requireUnseen(
      BatchKey batch, BatchFacts facts, Map<BatchKey, BatchFacts> earlier) {
    BatchFacts twin = earlier.get(new BatchKey(false, batch.id()));
    if (twin != null && Arrays.equals(twin.row(), facts.row())) {
      throw new InputException(
          "batch '"
              + batch.id()
              + "' is in both the training and the tuning set, which would set the limits too low;"
              + " leave out --tuning to cross-fit them instead");
    }
  }

  private Survey describe(Roster roster, Map<BatchKey, BatchFacts> usable, List<Screened> leftOut) {
    List<BatchFacts> training = roster.training().stream().map(usable::get).toList();
    double typical = Robust.median(training.stream().mapToDouble(BatchFacts::seconds).toArray());
    Signals clock = new Signals(List.of(), typical, settings.count(Setting.STEPS));
    List<Signal> signals = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    double[] densities = new double[variables.size()];
    for (int variable = 0; variable < variables.size(); variable++) {
      Signal signal = signal(variable, training, clock);
      double[] counts = figures(training, variable, Figure.COUNT);
      densities[variable] = Math.max(1, Robust.median(counts)) / clock.steps();
      signals.add(signal);
      if (counts[counts.length - 1] == 0) {
        notes.add("'" + signal.name() + "' has no values in training, and is not monitored");
      } else if (signal.constant()) {
        notes.add("'" + signal.name() + "' never changes in training; any change will count");
      }
    }
    if (signals.stream().allMatch(Signal::constant)) {
      throw new InputException(
          "no variable changes in the training batches, so there is nothing to learn: "
              + String.join(", ", variables));
    }
    Map<BatchKey, Double> durations = new TreeMap<>();
    Map<BatchKey, Long> samples = new TreeMap<>();
    usable.forEach((batch, facts) -> durations.put(batch, clock.clock(facts.seconds())));
    usable.forEach((batch, facts) -> samples.put(batch, facts.samples()));
    Signals found = new Signals(signals, typical, clock.steps());
    return new Survey(roster, found, densities, durations, samples, leftOut, notes);
  }

  private Signal signal(int variable, List<BatchFacts> batches, Signals clock) {
    double[] means = figures(batches, variable, Figure.MEAN);
    double centre = means.length == 0 ? 0 : Robust.quantile(means, 0.5);
    double within = Robust.median(figures(batches, variable, Figure.VARIANCE));
    double scale = Math.sqrt(within + Math.pow(Robust.spread(means), 2));
    if (!(scale > ROUNDING * Math.abs(centre))) {
      // Flat in most batches, but perhaps not in all.
      double range =
          Robust.quantile(figures(batches, variable, Figure.HIGHEST), 1)
              - Robust.quantile(figures(batches, variable, Figure.LOWEST), 0);
      scale = range > ROUNDING * Math.abs(centre) ? range : 0;
    }
    String name = variables.get(variable);
    if (Double.isInfinite(scale)) {
      throw new InputException(
          "'" + name + "' has values too large to compute with; if they mark gaps, use --missing");
    }
    boolean isHeld = held.contains(name);
    if (!Double.isNaN(maxGapSeconds)) {
      double longest = Math.min(FOR_EVER, clock.clock(maxGapSeconds));
      return new Signal(name, centre, scale, 1, longest, longest, isHeld);
    }
    double usualGap = clock.clock(Robust.median(figures(batches, variable, Figure.USUAL_GAP)));
    double gap = isHeld || Double.isNaN(usualGap) ? FOR_EVER : Math.max(1, usualGap);
    return new Signal(name, centre, scale, 1, REACH * gap, BRIDGE * gap, isHeld);
  }

  private static double[] figures(List<BatchFacts> batches, int variable, Figure figure) {
    return Robust.sorted(
        batches.stream().mapToDouble(facts -> facts.get(variable, figure)).toArray());
  }
}
