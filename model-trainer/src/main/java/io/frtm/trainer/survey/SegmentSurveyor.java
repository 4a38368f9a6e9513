package io.frtm.trainer.survey;

import io.frtm.core.chart.Frame;
import io.frtm.core.chart.UnitShift;
import io.frtm.core.data.Texts;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.numeric.Robust;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.stage.StagePlan;
import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.survey.PieceFacts.VariableFacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Describes the whole batch and each stage as a segment, and finds the waits among the stages. */
record SegmentSurveyor(Roster roster, Signals whole, SurveyOptions options) {
  /**
   * A stage's clock is this much finer than the whole batch's, since it has fewer steps to spare.
   */
  private static final double FINER = 1.5;

  private static final int LEAST_STEPS = 12;
  private static final int LEAST_TEMPLATE_SAMPLES = 12;

  /** The spread of the logarithm of its length from which a level stage is a wait. */
  private static final double WAIT_SPREAD = 0.3;

  /** And from which any is, since no warping could follow it. */
  private static final double WILD_SPREAD = 0.6;

  /** A level variable moves by less than this in the stage, against its scale in the batch. */
  private static final double LEVEL = 0.25;

  /** Stages are of no use unless those with a model cover this much of the time. */
  private static final double LEAST_COVER = 0.7;

  SegmentSurvey whole(Map<BatchKey, PieceFacts> batches) {
    return describe(roster, Frame.Span.BATCH, options.settings(), whole, batches);
  }

  /** The segments of the stages that enough batches have; none if those cover too little. */
  Map<Integer, SegmentSurvey> stages(
      StagePlan plan, Map<BatchKey, BatchFacts> batches, List<String> notes) {
    Map<Integer, SegmentSurvey> segments = new TreeMap<>();
    List<String> rare = new ArrayList<>();
    double covered = 0;
    double all = 0;
    for (int index = 0; index < plan.stages().size(); index++) {
      Map<BatchKey, PieceFacts> pieces = new TreeMap<>();
      for (Map.Entry<BatchKey, BatchFacts> batch : batches.entrySet()) {
        PieceFacts piece = batch.getValue().first(plan.get(index).key());
        if (piece != null && piece.samples() > 1 && piece.seconds() > 0) {
          pieces.put(batch.getKey(), piece);
        }
      }
      double seconds = pieces.values().stream().mapToDouble(PieceFacts::span).sum();
      all += seconds;
      if (roster.only(pieces::containsKey).suffices()) {
        segments.put(index, stage(pieces));
        covered += seconds;
      } else {
        rare.add(plan.get(index).name());
      }
    }
    if (covered < LEAST_COVER * all) {
      notes.add(
          "the stages are not used: fewer than "
              + Roster.LEAST_BATCHES
              + " batches have "
              + Texts.list(rare));
      return Map.of();
    }
    if (!rare.isEmpty()) {
      notes.add(
          "fewer than "
              + Roster.LEAST_BATCHES
              + " batches have the stage "
              + Texts.list(rare)
              + "; only gross values raise an alarm there");
    }
    return segments;
  }

  private SegmentSurvey stage(Map<BatchKey, PieceFacts> pieces) {
    Roster present = roster.only(pieces::containsKey);
    List<PieceFacts> training = present.training().stream().map(pieces::get).toList();
    double typical = Robust.median(training.stream().mapToDouble(PieceFacts::seconds).toArray());
    int stride = Grid.of(options.settings(), whole.count()).stride();
    double wanted = Math.max(LEAST_STEPS, FINER * whole.clock(typical));
    int cells =
        Math.max(
            Setting.LEAST_TEMPLATE_POINTS,
            (int) Math.round(Math.min(whole.steps(), wanted) / stride));
    int steps = Math.min(whole.steps(), cells * stride);
    Settings settings =
        options.settings().with(Setting.STEPS, steps).with(Setting.TEMPLATE_POINTS, cells);
    return describe(
        present,
        waits(training) ? Frame.Span.WAIT : Frame.Span.STAGE,
        settings,
        SignalFit.stage(whole, training, typical, steps),
        pieces);
  }

  private boolean waits(List<PieceFacts> pieces) {
    double spread =
        Robust.spread(
            Robust.sorted(pieces.stream().mapToDouble(piece -> Math.log(piece.span())).toArray()));
    double movement =
        Robust.median(
            IntStream.range(0, whole.count())
                .mapToDouble(
                    variable ->
                        Math.sqrt(
                                Robust.median(
                                    PieceFacts.sorted(pieces, variable, VariableFacts::variance)))
                            / whole.variables().get(variable).scale())
                .toArray());
    return Robust.median(pieces.stream().mapToDouble(PieceFacts::samples).toArray())
            < LEAST_TEMPLATE_SAMPLES
        || spread > (movement < LEVEL ? WAIT_SPREAD : WILD_SPREAD);
  }

  private static SegmentSurvey describe(
      Roster roster,
      Frame.Span span,
      Settings settings,
      Signals signals,
      Map<BatchKey, PieceFacts> pieces) {
    List<Map<String, UnitShift>> shifts =
        IntStream.range(0, roster.fits())
            .mapToObj(
                fit ->
                    ShiftFit.of(
                        roster.training().stream()
                            .filter(batch -> roster.sees(fit, batch))
                            .map(pieces::get)
                            .toList(),
                        signals,
                        span))
            .toList();
    Map<BatchKey, Double> durations = new TreeMap<>();
    pieces.forEach(
        (batch, piece) ->
            durations.put(
                batch,
                signals.clock(
                    piece.seconds() / UnitShift.of(shifts.get(0), piece.unit()).slowness())));
    List<PieceFacts> training = roster.training().stream().map(pieces::get).toList();
    double[] densities = new double[signals.count()];
    Arrays.setAll(
        densities,
        variable ->
            Math.max(1, Robust.median(PieceFacts.sorted(training, variable, VariableFacts::count)))
                / signals.steps());
    return new SegmentSurvey(
        roster,
        span,
        settings,
        signals,
        densities,
        durations,
        shifts,
        1 / Robust.median(training.stream().mapToDouble(PieceFacts::samples).toArray()));
  }
}
