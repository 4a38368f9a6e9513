package io.frtm.simulation.penicillin;

/** A sampled proportional-integral controller whose output and integral stay within limits. */
final class PiController {
  private final double gain;
  private final double integralHours;
  private final double limit;
  private double integral;

  PiController(double gain, double integralHours, double limit) {
    this.gain = gain;
    this.integralHours = integralHours;
    this.limit = limit;
  }

  /**
   * The flow to hold for the next {@code hours}.
   *
   * @param error positive when more flow is needed
   * @param strength scales the demand before the limit applies; 1 when all is well
   */
  double flow(double error, double hours, double strength) {
    integral = clip(integral + gain * error * hours / integralHours, limit / strength);
    return clip(strength * (gain * error + integral), limit);
  }

  void reset() {
    integral = 0;
  }

  private static double clip(double value, double highest) {
    return Math.max(0, Math.min(highest, value));
  }
}
