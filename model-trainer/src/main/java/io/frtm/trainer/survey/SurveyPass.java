package io.frtm.trainer.survey;

import io.frtm.core.chart.Follower;
import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Screened;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.stage.StagePlan;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.engine.TrainingBatch;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the usable batches, their stages, and what each segment is like. */
public record SurveyPass(SurveyOptions options) implements Pass<TrainingBatch, BatchFacts, Survey> {
  /** No batch is used that ran this many times as long as the median one. It bounds the memory. */
  public static final int LONGEST = 10;

  static final int LEAST_SAMPLES = Follower.WARM_UP_SAMPLES + 2;

  @Override
  public String name() {
    return "Surveying the batches";
  }

  @Override
  public Mapper<TrainingBatch, BatchFacts> mapper() {
    return (batch, out) -> out.emit(Group.ONLY, BatchFacts.of(batch));
  }

  @Override
  public Survey reduce(Group group, List<Row<BatchFacts>> rows) {
    Set<String> unknown = absent(options.excluded(), rows);
    if (!unknown.isEmpty()) {
      throw new InputException(
          "--exclude names no batch in the data: " + String.join(", ", unknown));
    }
    List<Screened> leftOut = new ArrayList<>();
    Map<BatchKey, BatchFacts> usable = usable(rows, leftOut);
    Roster roster = Roster.shuffled(usable.keySet(), folds(usable.size()), options.seed());
    requireEnough(roster.training().size(), false, leftOut);
    if (options.tuned()) {
      requireEnough(roster.tuning().size(), true, leftOut);
    }
    List<String> notes = new ArrayList<>();
    Set<String> unmatched = absent(options.excludedIfPresent(), rows);
    if (!unmatched.isEmpty()) {
      notes.add("--exclude-file names batches that are not in the data: " + Texts.list(unmatched));
    }
    Map<BatchKey, PieceFacts> wholes = new TreeMap<>();
    usable.forEach((batch, facts) -> wholes.put(batch, facts.whole()));
    List<PieceFacts> training = roster.training().stream().map(wholes::get).toList();
    SegmentSurveyor surveyor =
        new SegmentSurveyor(roster, SignalFit.whole(options, training, notes), options);
    SortedMap<Integer, SegmentSurvey> segments =
        new TreeMap<>(Map.of(Survey.WHOLE, surveyor.whole(wholes)));
    StagePlan plan = PlanFit.of(roster.training().stream().map(usable::get).toList(), notes);
    segments.putAll(surveyor.stages(plan, usable, notes));
    Map<BatchKey, Long> samples = new TreeMap<>();
    wholes.forEach((batch, facts) -> samples.put(batch, facts.samples()));
    return new Survey(
        roster,
        SignalFit.sensors(training),
        segments.size() > 1 ? plan : StagePlan.NONE,
        segments,
        samples,
        units(wholes.values()),
        leftOut,
        notes);
  }

  /** Throws unless a set has enough batches. */
  public static void requireEnough(int count, boolean tuning, List<Screened> leftOut) {
    if (count < Roster.LEAST_BATCHES) {
      List<Screened> lost = leftOut.stream().filter(batch -> batch.tuning() == tuning).toList();
      String losses =
          lost.isEmpty()
              ? ""
              : "; %d more left out, such as %s: %s"
                  .formatted(lost.size(), Texts.quote(lost.get(0).batchId()), lost.get(0).reason());
      throw new InputException(
          "too few %s batches: at least %d are needed, and there are %d%s"
              .formatted(tuning ? "tuning" : "training", Roster.LEAST_BATCHES, count, losses));
    }
  }

  /** With few batches, a fold's model falls well short of the final one unless folds are small. */
  private int folds(int batches) {
    int asked = options.settings().count(Setting.FOLDS);
    return asked > 0 ? Math.max(2, asked) : batches < 100 ? 10 : batches < 300 ? 5 : 3;
  }

  private Map<BatchKey, BatchFacts> usable(List<Row<BatchFacts>> rows, List<Screened> leftOut) {
    double median =
        Robust.median(
            rows.stream()
                .filter(row -> flaw(row, Double.NaN) == null)
                .mapToDouble(row -> row.value().whole().seconds())
                .toArray());
    Map<BatchKey, BatchFacts> usable = new TreeMap<>();
    for (Row<BatchFacts> row : rows) {
      BatchKey batch = row.batch();
      String flaw = flaw(row, median);
      if (flaw == null) {
        requireUnseen(batch, row.value(), usable);
        usable.put(batch, row.value());
      } else {
        leftOut.add(new Screened(batch.id(), batch.tuning(), Screened.Treatment.LEFT_OUT, flaw));
      }
    }
    return usable;
  }

  private @Nullable String flaw(Row<BatchFacts> row, double medianSeconds) {
    PieceFacts facts = row.value().whole();
    if (options.excluded().contains(row.batch().id())
        || options.excludedIfPresent().contains(row.batch().id())) {
      return "excluded on request";
    }
    if (facts.samples() < LEAST_SAMPLES) {
      return "only " + facts.samples() + " of the " + LEAST_SAMPLES + " samples that a batch needs";
    }
    if (facts.seconds() > LONGEST * medianSeconds) {
      return String.format(
          Locale.ROOT,
          "it ran %,.1f times as long as usual, and the limit is %d times; look for a stray time stamp",
          facts.seconds() / medianSeconds,
          LONGEST);
    }
    return facts.seconds() > 0 ? null : "all its samples have the same time";
  }

  private static Map<String, Integer> units(Collection<PieceFacts> batches) {
    Map<String, String> spellings = new HashMap<>();
    Map<String, Integer> counts = new TreeMap<>();
    for (PieceFacts batch : batches) {
      String unit = batch.unit();
      if (unit != null) {
        counts.merge(spellings.computeIfAbsent(Texts.fold(unit), folded -> unit), 1, Integer::sum);
      }
    }
    return counts;
  }

  private static Set<String> absent(Set<String> ids, List<Row<BatchFacts>> rows) {
    Set<String> absent = new TreeSet<>(ids);
    rows.forEach(row -> absent.remove(row.batch().id()));
    return absent;
  }

  private static void requireUnseen(
      BatchKey batch, BatchFacts facts, Map<BatchKey, BatchFacts> earlier) {
    BatchFacts twin = earlier.get(new BatchKey(false, batch.id()));
    if (twin != null && twin.twinOf(facts)) {
      throw new InputException(
          "batch "
              + Texts.quote(batch.id())
              + " is in both the training and the tuning set, which would set the limits too low;"
              + " leave out --tuning to cross-fit them instead");
    }
  }
}
