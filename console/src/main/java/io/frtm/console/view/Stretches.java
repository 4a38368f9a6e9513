package io.frtm.console.view;

import io.frtm.core.data.Situation;
import io.frtm.core.data.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a batch was in which stage, and when it was held. */
final class Stretches {
  /** A stage that flickers could otherwise make as many stretches as there are samples. */
  private static final int MOST_STRETCHES = 500;

  /** From one sample up to the first that differs, or up to the last. */
  record Stretch(String name, double from, double to) {
    /** The same however the name is spelt. */
    String key() {
      return Texts.fold(name);
    }
  }

  final List<Stretch> stages = new ArrayList<>();
  final List<Stretch> holds = new ArrayList<>();
  private boolean held;

  /** Takes scores in time order. One without a stage is taken to be in the stage before. */
  void add(ScorePoint point) {
    double time = point.elapsed();
    String stage = point.stage();
    if (!stages.isEmpty()) {
      prolong(stages, time);
    }
    if (stage != null
        && (stages.isEmpty() || !stages.get(stages.size() - 1).key().equals(Texts.fold(stage)))) {
      begin(stages, stage, time);
    }
    if (held) {
      prolong(holds, time);
    } else if (point.held()) {
      begin(holds, "held", time);
    }
    held = point.held() && holds.size() < MOST_STRETCHES;
  }

  Situation situationAt(double time, @Nullable String unit) {
    String stage = null;
    for (Stretch stretch : stages) {
      stage = stretch.from <= time ? stretch.name : stage;
    }
    return new Situation(
        unit, stage, holds.stream().anyMatch(hold -> hold.from <= time && time < hold.to));
  }

  private static void begin(List<Stretch> stretches, String name, double time) {
    if (stretches.size() < MOST_STRETCHES) {
      stretches.add(new Stretch(stretches.size() + 1 == MOST_STRETCHES ? "…" : name, time, time));
    }
  }

  private static void prolong(List<Stretch> stretches, double time) {
    Stretch last = stretches.get(stretches.size() - 1);
    stretches.set(stretches.size() - 1, new Stretch(last.name, last.from, time));
  }
}
