package io.frtm.simulation.penicillin;

/** The state of the plant around a fermenter: everything that a fault can change. */
final class Conditions {
  static final double FEED_RATE = 0.06;

  double feedGlucose;
  double feedRate;
  double feedTemperature;
  double coolantTemperature;
  double agitatorPower;
  double aeration;
  double penicillinYield;
  double oxygenSensorGain;
  double phSensorOffset;
  double temperatureSensorOffset;

  /** The share of the acid and base asked for that arrives. */
  double dosingDelivered;

  /** The share of the water asked for that arrives. */
  double waterDelivered;

  /** Scales the temperature controller's demand before its limit applies. */
  double waterDemandGain;

  Conditions() {
    restore();
  }

  /** Sets everything to normal, in g/L, L/h, K and W. */
  void restore() {
    feedGlucose = 600;
    feedRate = FEED_RATE;
    feedTemperature = 296;
    coolantTemperature = 290;
    agitatorPower = 30;
    aeration = 8;
    penicillinYield = 0.9;
    oxygenSensorGain = 1;
    phSensorOffset = 0;
    temperatureSensorOffset = 0;
    dosingDelivered = 1;
    waterDelivered = 1;
    waterDemandGain = 1;
  }
}
