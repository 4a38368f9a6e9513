package io.frtm.simulation.penicillin;

import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/**
 * The contents of a penicillin fermenter: the balances of Birol, Ündey and Çinar (Computers and
 * Chemical Engineering 26, 2002), in hours, litres, grams and kelvin.
 *
 * <p>Dissolved oxygen settles within a minute, so it is held at its steady state. It never falls
 * far enough to limit growth. Penicillin itself is not measured on line and acts on nothing else,
 * so only its rate of production is computed.
 */
final class Broth implements FirstOrderDifferentialEquations {
  private static final int BIOMASS = 0;
  private static final int GLUCOSE = 1;
  private static final int VOLUME = 2;
  private static final int CO2 = 3;
  private static final int HEAT = 4;
  private static final int TEMPERATURE = 5;

  /** [H+] - [OH-] in µmol/L, which unlike [H+] is linear in the doses. */
  private static final int ACIDITY = 6;

  private static final double GAS_CONSTANT = 1.987;
  private static final double HOT_WATER = 323;
  private static final double PRODUCTION_SATURATION = 2e-4;
  private static final double DOSE_STRENGTH = 3e6;

  private final Culture culture;
  private final Conditions plant;
  private final double[] state;
  private final DormandPrince54Integrator solver =
      new DormandPrince54Integrator(1e-9, 1, 1e-7, 1e-6);

  private Flows flows = new Flows(0, 0, 0, 0, false);
  private double conductance;

  /** What enters the vessel and its jacket, in L/h. */
  record Flows(double feed, double acid, double base, double water, boolean heating) {}

  Broth(Culture culture, Conditions plant) {
    this.culture = culture;
    this.plant = plant;
    state = new double[] {culture.biomass(), culture.glucose(), culture.volume(), 0.5, 0, 298, 10};
  }

  /** Moves on by {@code hours} with the flows held. */
  void advance(double hours, Flows held) {
    flows = held;
    double film = (held.heating() ? 8e5 : 1000) * Math.pow(held.water(), 0.6);
    conductance = held.water() > 0 ? film * held.water() / (held.water() + film / 2000) : 0;
    solver.setInitialStepSize(hours);
    solver.integrate(this, 0, state, hours, state);
  }

  double glucose() {
    return state[GLUCOSE];
  }

  double volume() {
    return state[VOLUME];
  }

  double co2() {
    return state[CO2];
  }

  double temperature() {
    return state[TEMPERATURE];
  }

  double ph() {
    return -Math.log10(hydrogenIons(state));
  }

  double oxygen() {
    double transfer =
        culture.oxygenTransfer()
            * Math.sqrt(plant.aeration)
            * Math.pow(plant.agitatorPower / volume(), 0.4);
    double uptake = state[BIOMASS] * (growth(state) / 0.04 + production(state) / 0.2 + 0.467);
    return (transfer * 1.16 - uptake) / (transfer + flows.feed() / volume());
  }

  @Override
  public int getDimension() {
    return state.length;
  }

  @Override
  public void computeDerivatives(double time, double[] now, double[] rate) {
    double biomass = now[BIOMASS];
    double volume = now[VOLUME];
    double temperature = now[TEMPERATURE];
    double dilution = flows.feed() / volume;
    double doses = flows.acid() + flows.base();
    double growth = growth(now);
    // Starved cells cannot take up glucose that is not there.
    double upkeep = culture.maintenance() * Math.min(1, now[GLUCOSE] / PRODUCTION_SATURATION);
    double uptake =
        growth / culture.biomassYield() + production(now) / plant.penicillinYield + upkeep;
    double evaporation = 1e-4 * volume * (Math.exp(5 * (temperature - 273) / 100) - 1);
    double water = flows.heating() ? HOT_WATER : plant.coolantTemperature;

    rate[BIOMASS] = (growth - dilution) * biomass;
    rate[VOLUME] = flows.feed() + doses - evaporation;
    rate[GLUCOSE] =
        dilution * plant.feedGlucose - biomass * uptake - now[GLUCOSE] * rate[VOLUME] / volume;
    rate[CO2] = 0.143 * rate[BIOMASS] + 4e-7 * biomass + 1e-4;
    // Birol et al. leave out the second term, without which cooling ends 18 % below the
    // benchmark's.
    double newCells = volume * rate[BIOMASS] + biomass * rate[VOLUME];
    rate[HEAT] = 60 * newCells + 1.6783e-4 * volume * biomass;
    rate[TEMPERATURE] =
        dilution * (plant.feedTemperature - temperature)
            + (now[HEAT] - conductance * (temperature - water)) / (1500 * volume);
    rate[ACIDITY] =
        10 * rate[BIOMASS]
            + (DOSE_STRENGTH * (flows.acid() - flows.base()) - now[ACIDITY] * doses) / volume;
  }

  private double growth(double[] now) {
    double glucose = Math.max(0, now[GLUCOSE]);
    double ions = hydrogenIons(now);
    double monod = culture.maxGrowth() * glucose / (0.15 * now[BIOMASS] + glucose);
    double energy = GAS_CONSTANT * now[TEMPERATURE];
    return monod / (1 + 1e-10 / ions + ions / 7e-5) * 7e3 * Math.exp(-5100 / energy)
        - 1e33 * Math.exp(-50_000 / energy);
  }

  private double production(double[] now) {
    double glucose = Math.max(0, now[GLUCOSE]);
    return culture.maxProduction()
        * glucose
        / (PRODUCTION_SATURATION + glucose + glucose * glucose / 0.1);
  }

  private static double hydrogenIons(double[] now) {
    double acidity = now[ACIDITY] * 1e-6;
    return (Math.sqrt(acidity * acidity + 4e-14) + acidity) / 2;
  }
}
