package io.frtm.simulation.reactor;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;

/**
 * What differs from one good batch to the next. Amounts are in vessels, rates in vessels per minute
 * and temperatures in °C.
 *
 * @param activity the catalyst's, about 1
 * @param purity the monomer's effect on chain length, about 1
 * @param heatTransfer about 1 in a clean first vessel
 */
record Lot(
    double charge,
    double chargeRate,
    double dose,
    double feedRate,
    double dischargeRate,
    double ambient,
    double steam,
    double coolant,
    double setPoint,
    double cureMinutes,
    double activity,
    double purity,
    double heatTransfer) {
  private static final double HOTTER_GRADE = 8;

  static Lot draw(Random random, double heatTransfer, boolean hotter) {
    DoubleUnaryOperator about = spread -> Math.exp(spread * random.nextGaussian());
    return new Lot(
        0.55 * about.applyAsDouble(0.02),
        0.026 * about.applyAsDouble(0.08),
        0.25 * about.applyAsDouble(0.015),
        0.25 / 90 * about.applyAsDouble(0.05),
        0.045 * about.applyAsDouble(0.08),
        22 + 2 * random.nextGaussian(),
        110 + 2 * random.nextGaussian(),
        14 + 1.5 * random.nextGaussian(),
        80 + 0.25 * random.nextGaussian() + (hotter ? HOTTER_GRADE : 0),
        55 * about.applyAsDouble(0.06),
        about.applyAsDouble(0.06),
        about.applyAsDouble(0.015),
        heatTransfer * about.applyAsDouble(0.03));
  }
}
