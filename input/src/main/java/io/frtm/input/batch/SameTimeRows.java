package io.frtm.input.batch;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Situation;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Reasons;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a batch's rows, one instant after another, into samples and rejections. */
final class SameTimeRows {
  private static final Comparator<Sample> BY_ORIGIN =
      Comparator.<Sample, String>comparing(row -> row.origin().name())
          .thenComparingLong(row -> row.origin().position());

  private final BatchRules rules;
  private final Consumer<Sample> samples;
  private final Consumer<Rejection> rejections;
  private int @Nullable [] variableOrder;
  private @Nullable Sample end;

  /** What the tags for stage, unit and hold last said; they are often stored only on change. */
  private Situation stated = Situation.UNKNOWN;

  SameTimeRows(BatchRules rules, Consumer<Sample> samples, Consumer<Rejection> rejections) {
    this.rules = rules;
    this.samples = samples;
    this.rejections = rejections;
  }

  void emit(List<Sample> rows) {
    if (end != null) {
      rows.forEach(this::rejectAfterEnd);
      return;
    }
    if (rows.size() == 1 && !isOfTagFile(rows.get(0))) {
      pass(rows.get(0));
      return;
    }
    List<Sample> whole = new ArrayList<>();
    Map<String, List<Sample>> byTag = new HashMap<>();
    for (Sample row : rows) {
      if (!isOfTagFile(row)) {
        whole.add(row);
      } else if (row.values().length == 0) {
        takeIn(row);
      } else {
        byTag.computeIfAbsent(row.variables().get(0), tag -> new ArrayList<>()).add(row);
      }
    }
    merge(byTag, whole);
    if (whole.size() > 1) {
      whole.sort(
          Comparator.comparing(Sample::end)
              .thenComparing(Sample::isBareEnd)
              .thenComparing(this::compareValues)
              .thenComparing(BY_ORIGIN));
    }
    Sample previous = null;
    for (Sample sample : whole) {
      if (previous != null && repeats(sample, previous)) {
        rejectDuplicate(sample, previous);
      } else if (end != null) {
        rejectAfterEnd(sample);
      } else {
        pass(sample);
        previous = sample;
      }
    }
  }

  private static boolean repeats(Sample sample, Sample previous) {
    return sample.end() == previous.end() && Arrays.equals(sample.values(), previous.values());
  }

  private void pass(Sample sample) {
    samples.accept(sample);
    end = sample.end() ? sample : null;
  }

  private boolean isOfTagFile(Sample row) {
    return fileOf(row).perTag();
  }

  private FilePlan fileOf(Sample row) {
    return rules.file(rules.fileIndex(row.origin().name()));
  }

  /** Takes the row of a tag whose value is the stage, the unit, or else a hold. */
  private void takeIn(Sample row) {
    Situation said = row.situation();
    if (said.stage() != null) {
      stated = stated.inStage(said.stage());
    } else if (said.unit() != null && fileOf(row).situation().tags().containsValue(Role.UNIT)) {
      stated = new Situation(said.unit(), stated.stage(), stated.held());
    } else {
      stated = new Situation(stated.unit(), stated.stage(), said.held());
    }
  }

  private Situation situationOf(List<Sample> parts) {
    String unit = stated.unit();
    String stage = stated.stage();
    boolean held = stated.held();
    for (Sample part : parts) {
      unit = unit == null ? part.situation().unit() : unit;
      stage = stage == null ? part.situation().stage() : stage;
      held |= part.situation().held();
    }
    return new Situation(unit, stage, held);
  }

  /** The n-th smallest value of each tag goes to the n-th sample. */
  private void merge(Map<String, List<Sample>> byTag, List<Sample> merged) {
    int count = 0;
    for (List<Sample> rows : byTag.values()) {
      if (rows.size() > 1) {
        rows.sort(
            Comparator.<Sample>comparingDouble(row -> row.values()[0]).thenComparing(BY_ORIGIN));
      }
      count = Math.max(count, rows.size() - countRepeats(rows));
    }
    for (List<Sample> rows : byTag.values()) {
      dropRepeats(rows, count);
    }
    for (int n = 0; n < count; n++) {
      double[] values = new double[rules.variables().size()];
      Arrays.fill(values, Double.NaN);
      List<Sample> parts = new ArrayList<>();
      for (Map.Entry<String, List<Sample>> tag : byTag.entrySet()) {
        if (n < tag.getValue().size()) {
          parts.add(tag.getValue().get(n));
          values[rules.variableIndex(tag.getKey())] = tag.getValue().get(n).values()[0];
        }
      }
      merged.add(joined(parts, values));
    }
  }

  private Sample joined(List<Sample> parts, double[] values) {
    parts.sort(BY_ORIGIN);
    Sample first = parts.get(0);
    String received = String.join("\n", parts.stream().map(Sample::received).toList());
    return new Sample(
        first.batchId(),
        first.time(),
        rules.variables(),
        values,
        false,
        first.recipe(),
        null,
        first.origin(),
        received,
        situationOf(parts));
  }

  private static int countRepeats(List<Sample> rows) {
    int repeats = 0;
    for (int i = 1; i < rows.size(); i++) {
      repeats += repeats(rows.get(i), rows.get(i - 1)) ? 1 : 0;
    }
    return repeats;
  }

  /**
   * A tag may repeat a value while another tag changes; only repeats beyond that are duplicates.
   */
  private void dropRepeats(List<Sample> rows, int count) {
    int kept = 1;
    int surplus = rows.size() - count;
    for (int i = 1; i < rows.size(); i++) {
      if (surplus > 0 && repeats(rows.get(i), rows.get(kept - 1))) {
        rejectDuplicate(rows.get(i), rows.get(kept - 1));
        surplus--;
      } else {
        rows.set(kept++, rows.get(i));
      }
    }
    rows.subList(kept, rows.size()).clear();
  }

  /** Compares variables in the order of their names, so that the order of columns is irrelevant. */
  private int compareValues(Sample left, Sample right) {
    if (variableOrder == null) {
      variableOrder =
          IntStream.range(0, rules.variables().size())
              .boxed()
              .sorted(Comparator.comparing(rules.variables()::get, VariableNames.ORDER))
              .mapToInt(Integer::intValue)
              .toArray();
    }
    for (int i = 0; i < left.values().length; i++) {
      int comparison =
          Double.compare(left.values()[variableOrder[i]], right.values()[variableOrder[i]]);
      if (comparison != 0) {
        return comparison;
      }
    }
    return 0;
  }

  private void rejectDuplicate(Sample sample, Sample original) {
    rejections.accept(Rejection.of(sample, Reasons.DUPLICATE, "identical to " + original.origin()));
  }

  private void rejectAfterEnd(Sample sample) {
    String when = end == null ? "" : " at " + end.time();
    rejections.accept(Rejection.of(sample, Reasons.AFTER_END, "the batch ended" + when));
  }
}
