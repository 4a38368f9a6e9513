package io.frtm.simulation.reactor;

import io.frtm.simulation.Choices;

/** The recorded variables. The control loop has a thermometer of its own. */
enum Sensor {
  /** The contents, in °C. */
  TEMP(0.1, 0.2, 1.2),
  /** The jacket, in °C. */
  JACKET(0.3, 0.3, 4),
  /** In bar. */
  PRESSURE(0.01, 0.015, 0.12),
  /** In per cent of the vessel. */
  LEVEL(0.2, 0.2, 3),
  /** Monomer, in kg/h. */
  FEED(4, 0, 0),
  /** The stirrer, in kW. */
  POWER(0.06, 0.05, 0.7);

  /** The standard deviation from sample to sample. */
  final double noise;

  /** The standard deviation of its zero from batch to batch. */
  final double zeroSpread;

  /** The size of a faulty offset. */
  final double bias;

  Sensor(double noise, double zeroSpread, double bias) {
    this.noise = noise;
    this.zeroSpread = zeroSpread;
    this.bias = bias;
  }

  @SuppressWarnings("EnumOrdinal") // The columns are in this order by definition.
  int column() {
    return ordinal();
  }

  String label() {
    return Choices.label(this);
  }
}
