package io.frtm.simulation.evaluation;

import io.frtm.core.data.Event;
import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RunFolder;
import io.frtm.input.Label;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Matches a run's scores and events with labels, holding a few counts for each batch. */
public final class LabelledRun {
  /** Against timestamps, a number of seconds below this (three years) is not a date. */
  private static final double LEAST_EPOCH_SECONDS = 1e8;

  private static final String UNNAMED = "(not named)";

  private final Map<String, Label> labels;
  private final double unitSeconds;
  private final SortedMap<String, Outcome> outcomes = new TreeMap<>();
  private final RunNames runs = new RunNames();
  private final Map<String, Label> labelOfRun = new HashMap<>();
  private final Set<String> onsetBeforeStart = new TreeSet<>();
  private boolean timestamps;
  private boolean relativeOnsets;

  private LabelledRun(Map<String, Label> labels, double unitSeconds) {
    this.labels = labels;
    this.unitSeconds = unitSeconds;
  }

  /** {@code unitSeconds} is the unit of numbers, where they meet timestamps. */
  public static Evaluation evaluate(RunFolder run, Map<String, Label> labels, double unitSeconds) {
    LabelledRun labelled = new LabelledRun(labels, unitSeconds);
    run.forEachScore(labelled::add);
    run.forEachEvent(labelled::add);
    if (labelled.outcomes.isEmpty()) {
      throw new InputException(run.path().resolve(RunFolder.SCORES) + " holds no scores");
    }
    return labelled.result();
  }

  private void add(Score score) {
    timestamps |= score.time().isTimestamp();
    String unit = score.assessment().situation().unit();
    String run = runs.ofScore(score.batchId(), unit, score.elapsed());
    if (!outcomes.containsKey(run)) {
      Label label =
          labels.getOrDefault(RunNames.onUnit(score.batchId(), unit), labels.get(score.batchId()));
      if (label != null) {
        labelOfRun.put(run, label);
      }
    }
    double sinceOnset = sinceOnset(run, score.time(), score.elapsed());
    if (score.elapsed() == 0 && sinceOnset > 0) {
      onsetBeforeStart.add(run);
    }
    outcomes
        .computeIfAbsent(run, id -> new Outcome())
        .addSample(sinceOnset, score.assessment().status());
  }

  private void add(Event event) {
    String run = runs.ofEvent(event.batchId(), event.situation().unit());
    Outcome outcome = outcomes.get(run);
    if (outcome != null && event.alarm() != null) {
      outcome.addAlarm(sinceOnset(run, event.time(), event.elapsed()), event.alarm());
    }
  }

  private double sinceOnset(String run, SampleTime time, double elapsed) {
    Label label = labelOfRun.get(run);
    if (label == null || label.kind() != Label.Truth.FAULTY || label.onset() == null) {
      return elapsed > 0 ? elapsed : 0;
    }
    SampleTime onset = label.onset();
    double seconds = onset.number() * unitSeconds;
    if (time.isTimestamp() && !onset.isTimestamp() && seconds < LEAST_EPOCH_SECONDS) {
      relativeOnsets = true;
      return elapsed - seconds;
    }
    return time.since(onset, unitSeconds);
  }

  private Evaluation result() {
    List<Label> normal = scored(Label.Truth.NORMAL);
    List<Label> faulty = scored(Label.Truth.FAULTY);
    if (normal.isEmpty() && faulty.isEmpty()) {
      throw new InputException(
          "no scored batch is labelled normal or faulty: the run has %s, and the labels have %s"
              .formatted(
                  Texts.list(outcomes.keySet()),
                  labels.isEmpty() ? "no rows" : Texts.list(labels.keySet())));
    }
    SortedMap<String, Rates> faults = new TreeMap<>();
    faulty.stream()
        .collect(Collectors.groupingBy(label -> Objects.requireNonNullElse(label.fault(), UNNAMED)))
        .forEach((name, group) -> faults.put(name, rates(group)));
    List<String> unlabelled = without(outcomes.keySet(), labelOfRun.keySet());
    List<String> unscored =
        without(
            labels.keySet(),
            labelOfRun.values().stream().map(Label::batchId).collect(Collectors.toSet()));
    List<String> warnings = new ArrayList<>();
    warn(warnings, unlabelled, "left out, for want of a label");
    warn(warnings, unscored, "left out, for want of scores");
    warnOfOnsets(warnings, faulty);
    return new Evaluation(
        rates(normal),
        rates(faulty),
        faults,
        scored(Label.Truth.UNKNOWN).size(),
        unlabelled.size(),
        unscored.size(),
        timestamps,
        warnings);
  }

  private void warnOfOnsets(List<String> warnings, List<Label> faulty) {
    String hint = " (an onset is a value of the samples' time column)";
    warn(warnings, onsetBeforeStart, "with an onset before the first sample" + hint);
    warn(
        warnings,
        faulty.stream()
            .filter(label -> !outcome(label).hasSamplesFromOnset())
            .map(Label::batchId)
            .toList(),
        "with an onset after the last sample" + hint);
    List<String> timeless =
        faulty.stream().filter(label -> label.onset() == null).map(Label::batchId).toList();
    if (timeless.size() < faulty.size()) {
      warn(warnings, timeless, "with no onset, taken as faulty from the first sample");
    }
    if (relativeOnsets) {
      warnings.add(
          "the samples have timestamps and the onsets are numbers, read as time since each batch"
              + " began (seconds, unless --time-unit is given)");
    }
  }

  private static void warn(List<String> warnings, Collection<String> ids, String what) {
    if (!ids.isEmpty()) {
      String batches = ids.size() == 1 ? "1 batch" : ids.size() + " batches";
      warnings.add(batches + " " + what + ": " + Texts.list(ids));
    }
  }

  private static List<String> without(Set<String> ids, Set<String> others) {
    return ids.stream().filter(id -> !others.contains(id)).toList();
  }

  /** The labels of this kind, each under the name of its run. */
  private List<Label> scored(Label.Truth kind) {
    return outcomes.keySet().stream()
        .flatMap(
            run ->
                Stream.ofNullable(labelOfRun.get(run))
                    .map(label -> new Label(run, label.kind(), label.fault(), label.onset())))
        .filter(label -> label.kind() == kind)
        .toList();
  }

  private Rates rates(List<Label> group) {
    return Rates.of(
        group.stream().map(this::outcome).toList(),
        group.stream().filter(label -> label.onset() != null).map(this::outcome).toList());
  }

  private Outcome outcome(Label label) {
    return Objects.requireNonNull(outcomes.get(label.batchId()));
  }
}
