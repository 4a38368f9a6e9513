package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.registration.Template;
import java.util.function.IntToDoubleFunction;

/**
 * How well the unaligned curves fit a drift in each variable, and a change of pace. Alignment can
 * pass one off as the other; on the clock they look different, since a change of pace moves every
 * variable along its own curve. Each fit is a generalised likelihood ratio, over the possible
 * onsets (Willsky and Jones 1976, IEEE Transactions on Automatic Control 21, 108-112).
 */
public final class Signatures {
  private static final double ONSET_SPACING = 1.5;

  /** The changes of pace to try, as the share of time lost. Sharp edges need more than a slope. */
  private static final double[] LAGS = {-0.6, -0.4, -0.2, -0.05, 0.05, 0.15, 0.3, 0.5};

  private final Mfpca model;
  private final int variables;
  private final int cells;
  private final float[] surprises;
  private final float[] signature;
  private final double[] fits;

  /** Fits drifts to the vector that {@code projection} holds. */
  Signatures(Projection projection, int variables) {
    model = projection.model();
    this.variables = variables;
    cells = model.size() / variables;
    surprises = projection.surprises();
    signature = new float[model.size()];
    fits = new double[variables + 1];
    // A ramp that began long before the batch did is a plain offset.
    for (int age = 1; age <= 20 * cells; age = older(age)) {
      int first = Math.max(0, cells - age);
      for (int variable = 0; variable < variables; variable++) {
        for (int i = first * variables; i < signature.length; i++) {
          signature[i] = i % variables == variable ? ramp(age, i / variables) : 0;
        }
        keepBest(variable, fitFrom(first));
      }
    }
  }

  /** Fits changes of pace along a template, from the position that each cell would have had. */
  void fitPace(Template template, Grid grid, IntToDoubleFunction positions) {
    for (int age = 1; age < older(cells); age = older(age)) {
      int first = Math.max(0, cells - age);
      for (double lag : LAGS) {
        for (int cell = first; cell < cells; cell++) {
          double position = positions.applyAsDouble(cell);
          double lost = lag * (cell - first + 1) / grid.points();
          for (int variable = 0; variable < variables; variable++) {
            double change =
                template.valueAt(variable, position - lost) - template.valueAt(variable, position);
            signature[cell * variables + variable] = (float) change;
          }
        }
        keepBest(variables, Math.max(0, fitFrom(first)) * Math.signum(lag));
      }
    }
  }

  /** The fit of a variable or, after those, of the pace; about χ² for a good batch. */
  public double fit(int source) {
    return Math.abs(fits[source]);
  }

  /** Whether that fit is of a variable that is high, or a pace that is behind. */
  public boolean high(int source) {
    return fits[source] > 0;
  }

  public int bestVariable() {
    int best = 0;
    for (int variable = 1; variable < variables; variable++) {
      best = fit(variable) > fit(best) ? variable : best;
    }
    return best;
  }

  private static int older(int age) {
    return (int) Math.ceil(age * ONSET_SPACING);
  }

  private int ramp(int age, int cell) {
    return age - (cells - 1 - cell);
  }

  private void keepBest(int source, double fit) {
    fits[source] = Math.abs(fit) > fit(source) ? fit : fits[source];
  }

  /** The signed fit of the signature, which is taken to be zero before {@code firstCell}. */
  private double fitFrom(int firstCell) {
    int first = firstCell * variables;
    for (int i = first; i < signature.length; i++) {
      signature[i] *= model.scales()[i];
    }
    double match = dot(surprises, first);
    double length = dot(signature, first);
    for (int component = 0; component < model.components(); component++) {
      double score = dot(model.loadings()[component], first);
      length -= model.shrinkage(component) * score * score;
    }
    return length > 0 ? match * Math.abs(match) / length / model.residualVariance() : 0;
  }

  private double dot(float[] other, int first) {
    double sum = 0;
    for (int i = first; i < signature.length; i++) {
      sum += signature[i] * other[i];
    }
    return sum;
  }
}
