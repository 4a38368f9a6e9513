package io.frtm.simulation.penicillin;

import io.frtm.simulation.penicillin.Broth.Flows;
import java.util.List;
import java.util.Random;

/** One fed-batch run: the broth, its sensors, and the loops that control feed, pH and heat. */
final class Fermenter {
  static final List<String> VARIABLES =
      List.of(
          "volume",
          "oxygen",
          "co2",
          "temperature",
          "ph",
          "feed_rate",
          "feed_temperature",
          "agitator_power",
          "water_flow",
          "base_flow",
          "acid_flow");

  /** How often the controllers act. */
  static final int STEPS_PER_HOUR = 10;

  private static final double STEP = 1.0 / STEPS_PER_HOUR;
  private static final double PH_SET_POINT = 5;

  /** Keeps the acid and base loops from working against each other on sensor noise. */
  private static final double ACID_DEAD_BAND = 0.015;

  private static final double TEMPERATURE_SET_POINT = 298;
  private static final double FEED_BELOW_GLUCOSE = 0.3;
  private static final double FEED_LITRES = 25;

  private final Conditions plant;
  private final Broth broth;
  private final Random loopNoise;
  private final Random meterNoise;
  private final PiController base = new PiController(8e-4, 4.2, 0.1);
  private final PiController acid = new PiController(1e-4, 8.4, 1e-5);
  private final PiController cooling = new PiController(70, 0.5, 150);
  private final PiController heating = new PiController(5, 0.8, 150);

  private Flows flows = new Flows(0, 0, 0, 0, false);
  private boolean feeding;
  private double fed;
  private double phReading;
  private double temperatureReading;
  private double baseSinceReading;
  private double acidSinceReading;
  private int stepsSinceReading;

  Fermenter(Culture culture, Conditions plant, Random loopNoise, Random meterNoise) {
    this.plant = plant;
    this.broth = new Broth(culture, plant);
    this.loopNoise = loopNoise;
    this.meterNoise = meterNoise;
    readLoopSensors();
  }

  boolean isFeeding() {
    return feeding;
  }

  boolean isFinished() {
    return fed >= FEED_LITRES;
  }

  /** Sets the flows from the last readings and runs for one control step. */
  void step() {
    double tooAcid = PH_SET_POINT - phReading;
    double tooWarm = temperatureReading - TEMPERATURE_SET_POINT;
    boolean heat = tooWarm <= -1;
    (heat ? cooling : heating).reset();
    double water =
        heat
            ? heating.flow(-tooWarm, STEP, plant.waterDemandGain)
            : cooling.flow(tooWarm, STEP, plant.waterDemandGain);
    flows =
        new Flows(
            feeding ? plant.feedRate : 0,
            plant.dosingDelivered * acid.flow(-tooAcid - ACID_DEAD_BAND, STEP, 1),
            plant.dosingDelivered * base.flow(tooAcid, STEP, 1),
            plant.waterDelivered * water,
            heat);
    broth.advance(STEP, flows);
    fed += flows.feed() * STEP;
    baseSinceReading += flows.base();
    acidSinceReading += flows.acid();
    stepsSinceReading++;
    feeding |= broth.glucose() < FEED_BELOW_GLUCOSE;
    readLoopSensors();
  }

  /**
   * The values of {@link #VARIABLES} now. Base and acid are in mL/h, averaged since the last
   * reading, as a plant derives them from totalisers.
   */
  double[] read() {
    double toMeanMillilitres = 1000.0 / Math.max(1, stepsSinceReading);
    double[] values = {
      broth.volume() + 0.001 * meterNoise.nextGaussian(),
      broth.oxygen() * plant.oxygenSensorGain + 0.002 * meterNoise.nextGaussian(),
      broth.co2() + 0.06 * meterNoise.nextGaussian(),
      temperatureReading,
      phReading,
      metered(flows.feed()),
      plant.feedTemperature + 0.05 * meterNoise.nextGaussian(),
      metered(plant.agitatorPower),
      metered(flows.water()),
      metered(baseSinceReading * toMeanMillilitres),
      metered(acidSinceReading * toMeanMillilitres)
    };
    baseSinceReading = 0;
    acidSinceReading = 0;
    stepsSinceReading = 0;
    return values;
  }

  private void readLoopSensors() {
    phReading = broth.ph() + plant.phSensorOffset + 0.01 * loopNoise.nextGaussian();
    temperatureReading =
        broth.temperature() + plant.temperatureSensorOffset + 0.05 * loopNoise.nextGaussian();
  }

  private double metered(double value) {
    return value * (1 + 0.005 * meterNoise.nextGaussian());
  }
}
