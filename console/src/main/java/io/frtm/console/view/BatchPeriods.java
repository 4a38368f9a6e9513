package io.frtm.console.view;

import io.frtm.core.data.Situation;
import io.frtm.core.data.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When a batch was in which stage, and when it was held. */
final class BatchPeriods {
  /** A stage that flickers could otherwise make as many stretches as there are samples. */
  private static final int MOST_PERIODS = 500;

  /** From one sample up to the first that differs, or up to the last. */
  record BatchPeriod(String name, double from, double to) {
    /** The same however the name is spelt. */
    String key() {
      return Texts.fold(name);
    }
  }

  final List<BatchPeriod> stages = new ArrayList<>();
  final List<BatchPeriod> holds = new ArrayList<>();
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
    held = point.held() && holds.size() < MOST_PERIODS;
  }

  Situation situationAt(double time, @Nullable String unit) {
    String stage = null;
    for (BatchPeriod period : stages) {
      stage = period.from <= time ? period.name : stage;
    }
    return new Situation(
        unit, stage, holds.stream().anyMatch(hold -> hold.from <= time && time < hold.to));
  }

  private static void begin(List<BatchPeriod> periods, String name, double time) {
    if (periods.size() < MOST_PERIODS) {
      periods.add(new BatchPeriod(periods.size() + 1 == MOST_PERIODS ? "…" : name, time, time));
    }
  }

  private static void prolong(List<BatchPeriod> periods, double time) {
    BatchPeriod last = periods.get(periods.size() - 1);
    periods.set(periods.size() - 1, new BatchPeriod(last.name, last.from, time));
  }
}
