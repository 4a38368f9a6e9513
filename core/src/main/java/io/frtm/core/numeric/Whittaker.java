package io.frtm.core.numeric;

/**
 * The weighted Whittaker smoother (Eilers 2003, Analytical Chemistry 75, 3631-3636): the z that
 * minimises Σ w (z - y)² + Σ (Δ²z)². An instance serves one thread.
 */
public final class Whittaker {
  private double[] firstFactors = new double[0];
  private double[] secondFactors = new double[0];

  /**
   * Solves (W + D'D) z = W y by Gaussian elimination, for the entries {@code from} to {@code to}.
   *
   * @param values W y on entry, and z on return
   */
  public void solve(double[] weights, double[] values, int from, int to) {
    if (firstFactors.length < values.length) {
      firstFactors = new double[values.length];
      secondFactors = new double[values.length];
    }
    double first = 0;
    double firstBefore = 0;
    double second = 0;
    double secondBefore = 0;
    double value = 0;
    double valueBefore = 0;
    for (int i = from; i <= to; i++) {
      // Whether a second difference begins, has its middle, or ends at this entry.
      double begins = i <= to - 2 ? 1 : 0;
      double middle = i > from && i < to ? 1 : 0;
      double ends = i >= from + 2 ? 1 : 0;
      double below = -2 * (middle + ends) - ends * firstBefore;
      double inverse =
          1 / (weights[i] + begins + 4 * middle + ends * (1 - secondBefore) - below * first);
      values[i] = (values[i] - ends * valueBefore - below * value) * inverse;
      firstBefore = first;
      first = (-2 * (begins + middle) - below * second) * inverse;
      secondBefore = second;
      second = begins * inverse;
      valueBefore = value;
      value = values[i];
      firstFactors[i] = first;
      secondFactors[i] = second;
    }
    double later = 0;
    for (int i = to - 1; i >= from; i--) {
      double solved = values[i] - secondFactors[i] * later - firstFactors[i] * value;
      later = value;
      value = solved;
      values[i] = solved;
    }
  }
}
