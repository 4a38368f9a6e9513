package io.frtm.simulation.penicillin;

import java.util.Random;

/**
 * How good fermentations differ from each other. The four kinds are those of Van Impe and Gins
 * (2015). Their distributions are not known here, so the figures are our own: D1 is fitted to the
 * spread of the benchmark's batches, and D2 keeps its means and standard deviations.
 */
public enum CultureVariation {
  /** Normal initial biomass, glucose and volume. */
  D1,
  /** Skewed initial biomass; uniform glucose and volume. */
  D2,
  /** As D2, and the kinetics and oxygen transfer vary from batch to batch. */
  D3,
  /** As D3, and half of the batches hold a strain that grows slower and produces faster. */
  D4;

  private static final double PARAMETER_SPREAD = 0.02;
  private static final double SKEW = 0.4;

  Culture draw(Random random) {
    boolean gaussian = this == D1;
    double biomass = 0.125 + 0.03 * (gaussian ? boundedNormal(random) : skewed(random));
    double glucose = 17.5 + (gaussian ? boundedNormal(random) : uniform(random));
    double volume = 102 + 4 * (gaussian ? boundedNormal(random) : uniform(random));
    double spread = this == D3 || this == D4 ? PARAMETER_SPREAD : 0;
    boolean secondStrain = this == D4 && random.nextBoolean();
    return new Culture(
        biomass,
        glucose,
        volume,
        0.092 * (secondStrain ? 0.9 : 1) * (1 + spread * boundedNormal(random)),
        0.005 * (secondStrain ? 1.1 : 1) * (1 + spread * boundedNormal(random)),
        0.45 * (1 + spread * boundedNormal(random)),
        0.014 * (1 + spread * boundedNormal(random)),
        70 * (1 + spread * boundedNormal(random)));
  }

  // Each of these has mean 0 and a standard deviation of about 1.

  private static double boundedNormal(Random random) {
    double value = random.nextGaussian();
    return Math.abs(value) <= 2.5 ? value : boundedNormal(random);
  }

  private static double uniform(Random random) {
    return Math.sqrt(3) * (2 * random.nextDouble() - 1);
  }

  private static double skewed(Random random) {
    double logNormal = Math.exp(SKEW * random.nextGaussian() - SKEW * SKEW / 2);
    return (logNormal - 1) / Math.sqrt(Math.expm1(SKEW * SKEW));
  }
}
