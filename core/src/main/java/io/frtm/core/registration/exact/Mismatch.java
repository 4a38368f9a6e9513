package io.frtm.core.registration.exact;

import io.frtm.core.numeric.Interpolation;
import io.frtm.core.registration.Template;
import java.util.Arrays;

/**
 * The integrand F of the paper's equation 2, between a batch and the template up to some position.
 * For a warping slope s it is {@code constant + linear s + quadratic s²}.
 *
 * <p>The paper has one variable. Several are averaged, each weighted by the size of its template
 * against its variation between aligned batches, so that one that is only noise has little say.
 */
final class Mismatch {
  /** A standardised curve that stays below this is flat. */
  private static final double FLAT = 1e-6;

  private final Template template;
  private final Profile batch;
  private final double[] valueScales;
  private final double[] slopeScales;
  private final double[] valueShares;
  private final double[] slopeShares;

  Mismatch(Template template, double endPosition, Profile batch) {
    this.template = template;
    this.batch = batch;
    int lastRow = (int) Math.round(endPosition * template.lastRow());
    valueScales = scales(template.values(), lastRow);
    slopeScales = scales(template.slopes(), lastRow);
    valueShares = shares(template.values(), template.valueWeights());
    slopeShares = shares(template.slopes(), template.slopeWeights());
  }

  static double inverseNorm(double supNorm) {
    return supNorm > FLAT ? 1 / supNorm : 0;
  }

  /** Fills in F's coefficients for matching one position with each of the column's times. */
  void measure(double position, double alpha, Nodes nodes) {
    int count = nodes.times.length;
    for (int node = 0; node < count; node++) {
      nodes.indices[node] = batch.index(nodes.times[node]);
      nodes.constant[node] = 0;
      nodes.linear[node] = 0;
      nodes.quadratic[node] = 0;
    }
    double row = position * template.lastRow();
    for (int variable = 0; variable < valueShares.length; variable++) {
      double valueWeight = alpha * alpha * valueShares[variable];
      double value = Interpolation.at(template.values()[variable], row) * valueScales[variable];
      for (int node = 0; valueWeight > 0 && node < count; node++) {
        double gap = value - batch.value(variable, nodes.indices[node]);
        nodes.constant[node] += valueWeight * gap * gap;
      }
      double slopeWeight = (1 - alpha) * (1 - alpha) * slopeShares[variable];
      double slope = Interpolation.at(template.slopes()[variable], row) * slopeScales[variable];
      for (int node = 0; slopeWeight > 0 && node < count; node++) {
        double batchSlope = batch.slope(variable, nodes.indices[node]);
        nodes.constant[node] += slopeWeight * slope * slope;
        nodes.linear[node] -= 2 * slopeWeight * slope * batchSlope;
        nodes.quadratic[node] += slopeWeight * batchSlope * batchSlope;
      }
    }
  }

  private static double[] scales(float[][] curves, int lastRow) {
    double[] scales = new double[curves.length];
    Arrays.setAll(scales, variable -> inverseNorm(supNorm(curves[variable], lastRow)));
    return scales;
  }

  private double[] shares(float[][] curves, double[] weights) {
    double[] shares = new double[curves.length];
    double sum = 0;
    for (int variable = 0; variable < shares.length; variable++) {
      double size = batch.isKnown(variable) ? supNorm(curves[variable], template.lastRow()) : 0;
      shares[variable] = weights[variable] * size * size;
      sum += shares[variable];
    }
    for (int variable = 0; sum > 0 && variable < shares.length; variable++) {
      shares[variable] /= sum;
    }
    return shares;
  }

  private static double supNorm(float[] curve, int lastRow) {
    double largest = 0;
    for (int row = 0; row <= lastRow; row++) {
      largest = Math.max(largest, Math.abs(curve[row]));
    }
    return largest;
  }
}
