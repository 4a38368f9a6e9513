package io.frtm.simulation.reactor;

/** The vessels differ in heat transfer, and all but the first in one sensor's zero. */
enum Vessel {
  R1(1, Sensor.PRESSURE, 0),
  R2(0.8, Sensor.PRESSURE, 0.15),
  R3(1.15, Sensor.LEVEL, -3),
  R4(0.9, Sensor.POWER, 0.6);

  final double heatTransfer;
  private final Sensor shifted;
  private final double shift;

  Vessel(double heatTransfer, Sensor shifted, double shift) {
    this.heatTransfer = heatTransfer;
    this.shifted = shifted;
    this.shift = shift;
  }

  double zero(Sensor sensor) {
    return sensor == shifted ? shift : 0;
  }
}
