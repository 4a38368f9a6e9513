package io.frtm.core.monitor;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.Forecast;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Situation;
import io.frtm.core.digest.Digest;
import io.frtm.core.digest.Legs;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelContent;
import io.frtm.core.model.Outlook;
import io.frtm.core.numeric.Robust;
import io.frtm.core.stage.Stage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a batch's digest, and reads its forecasts and its shifts from that. */
final class Foresight {
  /** Keeps the ends of a stage out of its neighbours' legs. */
  private static final double INSIDE = 1e-4;

  private final ModelContent content;
  private final List<String> variables;
  private final @Nullable Outlook outlook;

  /** Null if no digest is kept. */
  private final @Nullable Legs legs;

  Foresight(Model model, boolean alwaysDigest) {
    content = model.content();
    variables = model.variables();
    outlook = content.outlook();
    legs = outlook != null || alwaysDigest ? content.legs() : null;
  }

  void add(
      BatchState state,
      double ownSeconds,
      double[] values,
      Situation situation,
      boolean joinedLate) {
    double progress = state.tally.progress;
    if (state.segment >= 0) {
      Stage stage = content.plan().get(state.segment);
      progress = Math.min(stage.to() - INSIDE, Math.max(stage.from() + INSIDE, progress));
    }
    if (legs != null
        && !situation.held()
        && state.digest.add(legs, ownSeconds, progress, values, situation.unit(), joinedLate)) {
      state.quality = null;
    }
  }

  void note(BatchState state, List<AlarmChange> changes) {
    for (AlarmChange change : changes) {
      if (change instanceof AlarmChange.Raised raised && !raised.contributions().isEmpty()) {
        state.digest.blame(raised.contributions().get(0), variables);
      }
    }
  }

  Forecast forecast(BatchState state, double remainingSeconds, boolean charted) {
    return outlook == null
        ? Forecast.NONE
        : outlook
            .forecaster()
            .of(state.digest, remainingSeconds, charted ? quality(state) : List.of());
  }

  List<QualityForecast> quality(BatchState state) {
    if (state.quality == null) {
      state.quality = outlook == null ? List.of() : outlook.forecaster().quality(state.digest);
    }
    return state.quality;
  }

  List<ExpectedCourse> course(BatchState state, double remainingSeconds) {
    return outlook == null || state.digest.isEmpty()
        ? List.of()
        : outlook
            .forecaster()
            .course(
                state.digest, variables, Robust.atLeast(state.tally.progress, 0), remainingSeconds);
  }

  /** Adds what is known once the batch is over. */
  BatchSummary atEnd(BatchState state, BatchSummary soFar) {
    if (outlook == null || state.digest.isEmpty()) {
      return soFar;
    }
    Digest ended = state.digest.ended(outlook.legs());
    return new BatchSummary(
        soFar.samples(),
        soFar.charted(),
        soFar.outOfControl(),
        soFar.alarms(),
        soFar.peakAlarmLevel(),
        soFar.progress(),
        soFar.missing(),
        outlook.forecaster().quality(ended),
        outlook.gauge().shifts(ended, variables, content.provenance().supportedBatchAlpha()));
  }
}
