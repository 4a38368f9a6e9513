package io.frtm.core.chart;

import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Mfpca;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.registration.Template;
import java.util.Arrays;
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
        keepBest(variable, driftFit(variable, first, age));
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
        keepBest(variables, Math.max(0, paceFit(first)) * Math.signum(lag));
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

  /** A drift touches one entry in each cell, and the rest are not worth multiplying. */
  private double driftFit(int variable, int firstCell, int age) {
    float[] scores = new float[model.components()];
    double match = 0;
    double length = 0;
    for (int cell = firstCell; cell < cells; cell++) {
      int entry = cell * variables + variable;
      float value = ramp(age, cell) * model.scales()[entry];
      match += value * surprises[entry];
      length += value * value;
      for (int component = 0; component < scores.length; component++) {
        scores[component] += value * model.loadings().at(component, entry);
      }
    }
    return signedFit(match, length, scores);
  }

  /** The fit of the signature, which is taken to be zero before {@code firstCell}. */
  private double paceFit(int firstCell) {
    Arrays.fill(signature, 0, firstCell * variables, 0);
    double match = 0;
    double length = 0;
    for (int i = firstCell * variables; i < signature.length; i++) {
      signature[i] *= model.scales()[i];
      match += signature[i] * surprises[i];
      length += signature[i] * signature[i];
    }
    return signedFit(match, length, model.loadings().scores(signature, length));
  }

  /** From a signature's products with the surprises, with itself and with the components. */
  private double signedFit(double match, double length, float[] scores) {
    double left = length;
    for (int component = 0; component < scores.length; component++) {
      left -= model.shrinkage(component) * scores[component] * scores[component];
    }
    return left > 0 ? match * Math.abs(match) / left / model.residualVariance() : 0;
  }
}
