package io.frtm.input.plant;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.MissingMarkers;
import java.util.Set;
import java.util.function.Consumer;

/** Turns tags' values into what they mean to a unit, alike for files and for messages. */
public final class TagInterpreter {
  /** Historians use these words for a bad value, but a recipe may have such a step. */
  private static final Set<String> ALSO_STAGES = Set.of("shutdown", "configure", "error");

  private final Vocabulary words;
  private final MissingMarkers missing;

  public TagInterpreter(PlantFile plant, ReadOptions options) {
    words = plant.vocabulary();
    missing = new MissingMarkers(options.missing());
  }

  /**
   * Gives one reading, one rejection, or nothing. A bad value of a variable is a gap; a bad value
   * of any other tag says nothing, so that it ends no batch.
   */
  public void interpret(
      TagUse use,
      SampleTime time,
      TagValue value,
      Origin origin,
      Consumer<UnitReading> readings,
      Consumer<Rejection> rejections) {
    if (use.purpose() == TagUse.Purpose.VARIABLE) {
      readings.accept(new UnitReading(use, time, number(value), "", true, origin));
      return;
    }
    String name = value.name();
    if (!value.good() || isFailure(use, name)) {
      return;
    }
    double flag =
        switch (use.purpose()) {
          case ACTIVE -> words.isActive(value) ? 1 : 0;
          case HELD -> words.isHeld(value) ? 1 : 0;
          default -> Double.NaN;
        };
    String kept =
        switch (use.purpose()) {
          case BATCH_ID, RECIPE -> words.isIdle(name) ? "" : name;
          case STAGE -> Vocabulary.isNothing(name) ? "" : name;
          default -> "";
        };
    Problem problem =
        use.purpose() == TagUse.Purpose.BATCH_ID && !kept.isEmpty()
            ? Problem.withBatchId(kept)
            : Problem.withLength(use.label(), kept);
    UnitReading reading = new UnitReading(use, time, flag, kept, use.measures(), origin);
    if (problem == null) {
      readings.accept(reading);
    } else {
      rejections.accept(reading.reject(problem.reason(), problem.detail()));
    }
  }

  /** Whether a variable with this value has a gap that a line under {@code states} could fill. */
  boolean isUnknownState(String text) {
    TagValue value = TagValue.of(text);
    return Double.isNaN(value.number())
        && !missing.matches(value.name())
        && Double.isNaN(words.state(value.name()));
  }

  private double number(TagValue value) {
    if (!value.good()) {
      return Double.NaN;
    }
    if (!Double.isNaN(value.number())) {
      return missing.filter(value.number());
    }
    String name = value.name();
    boolean declared = words.states().containsKey(Vocabulary.word(name));
    return !declared && missing.matches(name) ? Double.NaN : words.state(name);
  }

  private boolean isFailure(TagUse use, String name) {
    String word = Vocabulary.word(name);
    return missing.matches(name)
        && !words.isIdle(name)
        && !words.held().contains(word)
        && !(use.purpose() == TagUse.Purpose.STAGE && ALSO_STAGES.contains(word));
  }
}
