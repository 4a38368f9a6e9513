package io.frtm.trainer.pass;

import io.frtm.core.data.BatchData;
import io.frtm.core.smoothing.Signal;
import io.frtm.core.smoothing.SplineLikelihood;
import io.frtm.trainer.engine.Pass;
import io.frtm.trainer.engine.Row;
import java.util.Arrays;
import java.util.List;

/** Chooses each variable's smoothing penalty by generalised maximum likelihood. */
public record SmoothingPass(Survey survey) implements Pass<Signal> {
  private static final int SAMPLE = 50;

  /** The spline's equivalent bandwidths to try, in steps. Wider ones would delay detection. */
  private static final double[] BANDWIDTHS = {0.25, 0.35, 0.5, 0.7, 1, 1.4, 2};

  @Override
  public String name() {
    return "Choosing the smoothing";
  }

  @Override
  public Mapper mapper() {
    return (batch, out) -> {
      if (survey.roster().inSample(batch.key(), SAMPLE)) {
        for (int variable = 0; variable < survey.signals().count(); variable++) {
          out.emit(variable, deviances(variable, batch.data()));
        }
      }
    };
  }

  @Override
  public Signal reduce(int variable, List<Row> rows) {
    double[] means = Columns.trimmedMeans(rows.stream().map(Row::values).toList());
    int best = 0;
    for (int i = 1; i < means.length; i++) {
      best = means[i] < means[best] ? i : best;
    }
    return survey.signals().variables().get(variable).withPenalty(penalty(variable, best));
  }

  private double[] deviances(int variable, BatchData batch) {
    double[] deviances = new double[BANDWIDTHS.length];
    Arrays.setAll(
        deviances,
        i -> SplineLikelihood.deviance(survey.signals(), variable, penalty(variable, i), batch));
    return deviances;
  }

  /** The bandwidth is (λ / density)^(1/4) (Silverman 1984, Annals of Statistics 12, 898-916). */
  private double penalty(int variable, int bandwidth) {
    return survey.densities()[variable] * Math.pow(BANDWIDTHS[bandwidth], 4);
  }
}
