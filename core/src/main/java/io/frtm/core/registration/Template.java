package io.frtm.core.registration;

import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;

/**
 * The typical batch, standardised, at equally spaced positions from 0 to 1.
 *
 * @param values for each variable, its value at each row
 * @param slopes likewise its slope, per step of the clock at the usual pace
 * @param valueWeights each variable's weight in the squared distance between values
 * @param slopeWeights likewise between slopes
 * @param steps steps of the clock that the template takes at the usual pace
 */
public record Template(
    float[][] values, float[][] slopes, double[] valueWeights, double[] slopeWeights, int steps)
    implements Serializable {

  public int lastRow() {
    return values[0].length - 1;
  }

  public double valueAt(int variable, double position) {
    return Interpolation.at(values[variable], position * lastRow());
  }

  /** Each variable's share in telling one position from its neighbours, averaged over the rows. */
  public double[] guidance() {
    double[] shares = new double[values.length];
    double[] atRow = new double[values.length];
    for (int row = 0; row <= lastRow(); row++) {
      double total = Double.MIN_NORMAL;
      for (int variable = 0; variable < shares.length; variable++) {
        atRow[variable] = valueWeights[variable] * slopes[variable][row] * slopes[variable][row];
        total += atRow[variable];
      }
      for (int variable = 0; variable < shares.length; variable++) {
        shares[variable] += atRow[variable] / total / (lastRow() + 1);
      }
    }
    return shares;
  }
}
