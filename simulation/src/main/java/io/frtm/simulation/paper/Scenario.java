package io.frtm.simulation.paper;

/** The family of inverse warping functions: equations B.3 and B.4 of the paper's supplement. */
public enum Scenario {
  S1(1, 0),
  S2(0.367, 0.2);

  private final double bendLimit;
  private final double ripple;

  Scenario(double bendLimit, double ripple) {
    this.bendLimit = bendLimit;
    this.ripple = ripple;
  }

  double position(double tau, double bend) {
    double wave = Math.sin(3 * Math.PI * tau);
    return tau + bend * (tau * (tau - 1) - ripple * wave * wave);
  }

  /** Shrinks {@code bend} by 5 % at a time until the warping is strictly increasing. */
  double admissible(double bend) {
    double reduced = bend;
    while (Math.abs(reduced) >= bendLimit) {
      reduced *= 0.95;
    }
    return reduced;
  }
}
