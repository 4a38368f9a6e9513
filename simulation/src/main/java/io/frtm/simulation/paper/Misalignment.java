package io.frtm.simulation.paper;

/** How much the pace of good batches varies, from heavy (M1) to slight (M3). */
public enum Misalignment {
  M1(1),
  M2(0.25),
  M3(0.125);

  private final double scale;

  Misalignment(double scale) {
    this.scale = scale;
  }

  double bendSd() {
    return 0.2 * scale;
  }

  double durationSd() {
    return 0.25 * scale;
  }

  double endPointSd() {
    return 0.01 * scale;
  }
}
