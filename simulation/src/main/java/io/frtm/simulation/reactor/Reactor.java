package io.frtm.simulation.reactor;

import java.util.Random;

/**
 * Mass and heat balances of a stirred, jacketed vessel in which a fed monomer reacts at first
 * order, under cascade temperature control. Time is in minutes, and amounts are in vessels.
 */
final class Reactor {
  private static final double HEEL = 0.03;

  /** The wall's heat capacity, as an amount of liquid. */
  private static final double WALL = 0.15;

  private static final double JACKET_PER_MINUTE = 0.03;
  private static final double LOSS_PER_MINUTE = 0.0004;
  private static final double JACKET_LAG = 1.5;
  private static final double VALVE_LAG = 0.2;
  private static final double GAIN = 5;
  private static final double INTEGRAL_MINUTES = 18;
  private static final double RATE_AT_80 = 0.07;
  private static final double RATE_PER_KELVIN = 0.045;
  private static final double CHAIN_PER_KELVIN = -0.015;

  /** The rise in temperature if a vessel of monomer reacted with no cooling. */
  private static final double ADIABATIC_RISE = 240;

  private static final double USUAL_SOLIDS = 0.25 / 0.8;
  private static final double KG_PER_VESSEL = 5000;
  private static final double STIRRER_COVERED = 0.2;
  private static final double BLOW_OUT_BAR = 0.5;

  /** Supplies wander with this time constant. */
  private static final double WANDER_MINUTES = 12;

  private final Lot lot;
  private final Random disturbances;
  private double level = HEEL;
  private double temperature;
  private double jacket;
  private double integral;
  private double flow;
  private double fed;
  private double monomer;
  private double polymer;
  private double pressure = 1;
  private double supplyWander;
  private double flowWander;

  /**
   * What the recipe asks for.
   *
   * @param solvent flow in, or out if negative
   * @param setPoint NaN for no temperature control
   * @param closed whether the vent is shut
   */
  record Demand(double solvent, double feed, double setPoint, boolean closed) {}

  Reactor(Lot lot, Random disturbances) {
    this.lot = lot;
    this.disturbances = disturbances;
    temperature = lot.ambient();
    jacket = lot.ambient();
  }

  /** One Euler step. */
  void advance(Demand demand, Mishap mishap, double minutes) {
    supplyWander = wandered(supplyWander, minutes);
    flowWander = wandered(flowWander, minutes);
    flow += (demand.feed() * (1 + 0.008 * flowWander) - flow) * -Math.expm1(-minutes / VALVE_LAG);
    double activity = lot.activity() * mishap.activity();
    double reacted =
        minutes * monomer * RATE_AT_80 * activity * Math.exp(RATE_PER_KELVIN * (temperature - 80));
    double inflow = (flow + Math.max(0, demand.solvent())) * minutes;
    double outflow =
        Math.min(level - HEEL, (mishap.leak() + Math.max(0, -demand.solvent())) * minutes);
    double wetted = (0.25 + level) * (1 - 0.1 * thickness());
    double heat =
        minutes * JACKET_PER_MINUTE * lot.heatTransfer() * wetted * (jacket - temperature)
            + ADIABATIC_RISE * reacted
            + (inflow + minutes * LOSS_PER_MINUTE) * (lot.ambient() - temperature);
    jacket +=
        (jacketDemand(demand.setPoint(), minutes) + 0.4 * supplyWander - jacket)
            * minutes
            / JACKET_LAG;
    temperature += heat / (level + WALL);
    double kept = 1 - outflow / level;
    double chain =
        lot.purity()
            * Math.exp(CHAIN_PER_KELVIN * (temperature - 80))
            * Math.pow(lot.activity(), -0.5)
            * Math.sqrt(mishap.activity());
    polymer = kept * (polymer + reacted * chain);
    monomer = kept * (monomer + flow * minutes - reacted);
    fed += flow * minutes;
    level += inflow - outflow;
    double settled =
        demand.closed() ? closedPressure() : 1 + (demand.solvent() < 0 ? BLOW_OUT_BAR : 0);
    pressure += (settled - pressure) * -Math.expm1(-minutes / (2 * VALVE_LAG));
  }

  double truth(Sensor sensor) {
    return switch (sensor) {
      case TEMP -> temperature;
      case JACKET -> jacket;
      case PRESSURE -> pressure;
      case LEVEL -> 100 * level;
      case FEED -> flow * 60 * KG_PER_VESSEL;
      case POWER ->
          level < STIRRER_COVERED
              ? 0.3
              : 1 + 6 * level * (1 + thickness() * Math.exp(-0.006 * (temperature - 80)));
    };
  }

  double level() {
    return level;
  }

  boolean isEmpty() {
    return level < HEEL + 1e-9;
  }

  double temperature() {
    return temperature;
  }

  double fed() {
    return fed;
  }

  /** Dissolved polymer, weighted by the length of its chains: 1 in the usual product. */
  double thickness() {
    return polymer / level / USUAL_SOLIDS;
  }

  /** Trapped gas, and the vapours of solvent and monomer. */
  private double closedPressure() {
    double gas = (1.6 - lot.charge()) / (1.6 - level) * (temperature + 273) / (lot.ambient() + 273);
    return gas + Math.exp(0.035 * (temperature - 80)) * (0.45 + 4 * monomer / level);
  }

  /** A PI controller that stops integrating at its limits. */
  private double jacketDemand(double setPoint, double minutes) {
    double thermometer = temperature + 0.03 * disturbances.nextGaussian();
    if (Double.isNaN(setPoint)) {
      return lot.ambient();
    }
    double error = setPoint - thermometer;
    double demand = setPoint + GAIN * error + integral;
    if (demand > lot.coolant() && demand < lot.steam()) {
      integral += GAIN * error * minutes / INTEGRAL_MINUTES;
    }
    return Math.max(lot.coolant(), Math.min(lot.steam(), demand));
  }

  /** An Ornstein-Uhlenbeck step, with unit variance. */
  private double wandered(double value, double minutes) {
    double share = minutes / WANDER_MINUTES;
    return value * (1 - share) + Math.sqrt(2 * share) * disturbances.nextGaussian();
  }
}
