package io.frtm.trainer.pass;

import io.frtm.core.data.BatchData;
import io.frtm.core.numeric.Robust;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.Signals;
import io.frtm.core.smoothing.SplineLikelihood;
import io.frtm.trainer.engine.Group;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import io.frtm.trainer.survey.Piece;
import io.frtm.trainer.survey.SegmentSurvey;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Chooses each variable's smoothing penalty by generalised maximum likelihood. */
public record SmoothingPass(SegmentSurvey survey)
    implements Pass<Piece, SplineLikelihood[][], Signals> {
  private static final int SAMPLE = 30;

  /** The spline's equivalent bandwidths to try, in steps. Wider ones would delay detection. */
  private static final double[] BANDWIDTHS = {0.25, 0.35, 0.5, 0.7, 1, 1.4, 2};

  /** A variable's least noise, against its scale. A set point has none of its own. */
  private static final double LEAST_NOISE = 1e-4;

  /** The noise of one that did not move in the sample. */
  private static final double NOISE_AT_REST = 1e-2;

  @Override
  public String name() {
    return "Choosing the smoothing";
  }

  @Override
  public Mapper<Piece, SplineLikelihood[][]> mapper() {
    return (piece, out) -> {
      if (survey.roster().inSample(piece.batch(), SAMPLE)) {
        BatchData data = survey.common(piece);
        BatchData raw = piece.data();
        out.emit(
            Group.ONLY,
            IntStream.range(0, survey.signals().count())
                .mapToObj(
                    variable ->
                        SplineLikelihood.of(
                            survey.signals(), variable, penalties(variable), data, raw))
                .toArray(SplineLikelihood[][]::new));
      }
    };
  }

  @Override
  public Signals reduce(Group group, List<Row<SplineLikelihood[][]>> rows) {
    Signals signals = survey.signals();
    return new Signals(
        IntStream.range(0, signals.count())
            .mapToObj(
                variable ->
                    smoothed(variable, rows.stream().map(row -> row.value()[variable]).toList()))
            .toList(),
        signals.typicalSeconds(),
        signals.steps());
  }

  private Signal smoothed(int variable, List<SplineLikelihood[]> batches) {
    double[] deviances =
        IntStream.range(0, BANDWIDTHS.length)
            .mapToDouble(
                i ->
                    Robust.trimmedMean(
                        batches.stream().mapToDouble(batch -> batch[i].deviance()).toArray()))
            .toArray();
    int best =
        IntStream.range(0, deviances.length)
            .reduce(0, (a, b) -> deviances[b] < deviances[a] ? b : a);
    double noise =
        Robust.median(batches.stream().mapToDouble(batch -> batch[best].noise()).toArray());
    Signal signal = survey.signals().variables().get(variable);
    return signal.smoothedWith(
        penalties(variable)[best],
        signal.held() || signal.constant()
            ? 0
            : Double.isNaN(noise) ? NOISE_AT_REST : Math.max(noise, LEAST_NOISE));
  }

  /** The bandwidth is (λ / density)^(1/4) (Silverman 1984, Annals of Statistics 12, 898-916). */
  private double[] penalties(int variable) {
    return Arrays.stream(BANDWIDTHS)
        .map(bandwidth -> survey.densities()[variable] * Math.pow(bandwidth, 4))
        .toArray();
  }
}
