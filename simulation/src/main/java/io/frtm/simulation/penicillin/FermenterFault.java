package io.frtm.simulation.penicillin;

import io.frtm.core.data.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The 15 faults of Van Impe and Gins (2015), table 6, with their magnitudes. */
public enum FermenterFault {
  FEED_GLUCOSE_STEP(1, "%", eitherWay(0.5, 1, 2, 5, 10)),
  COOLANT_TEMPERATURE_STEP(2, "K", eitherWay(0.1, 0.2, 0.5, 1, 2)),
  AGITATOR_POWER_DROP(3, "%", oneWay(0.5, 1, 1.5, 2, 3, 4, 5, 10)),
  AERATION_DROP(4, "%", oneWay(5, 10, 15, 20, 25, 30, 50, 70)),
  FEED_RATE_DRIFT(5, "%/h", eitherWay(0.05, 0.15, 0.3)),
  OXYGEN_SENSOR_DRIFT(6, "%/h", eitherWay(0.005, 0.01, 0.02, 0.05, 0.1)),
  FEED_TEMPERATURE_RISE(7, "K", oneWay(0.5, 1, 2, 5, 10, 20, 40, 60)),
  PH_SENSOR_DRIFT(8, "pH/h", oneWay(0.001, 0.002, 0.003, 0.004, 0.005, 0.01, 0.015, 0.025)),
  PH_CONTROL_OUTAGE(9, "h", oneWay(0.5, 1, 2, 5, 10, 20)),
  WEAK_PH_CONTROL(10, "%", oneWay(10, 20, 40, 60, 80, 90)),
  TEMPERATURE_SENSOR_OFFSET(11, "K", eitherWay(0.05, 0.1, 0.5)),
  TEMPERATURE_SENSOR_DRIFT(12, "K/h", eitherWay(0.005, 0.01, 0.05, 0.1)),
  WEAK_WATER_SUPPLY(13, "%", oneWay(5, 10, 20, 30, 40, 50)),
  WEAK_TEMPERATURE_CONTROL(14, "%", oneWay(10, 20, 30, 40, 50, 60)),
  CONTAMINATION(15, "g/g", oneWay(0.05, 0.1, 0.15, 0.2, 0.25));

  private final int number;
  private final String unit;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList gives an unmodifiable list.
  private final List<Double> magnitudes;

  FermenterFault(int number, String unit, List<Double> magnitudes) {
    this.number = number;
    this.unit = unit;
    this.magnitudes = magnitudes;
  }

  public static FermenterFault numbered(int number) {
    return Arrays.stream(values())
        .filter(fault -> fault.number == number)
        .findFirst()
        .orElseThrow(
            () -> new InputException("there is no fault " + number + "; they run from 1 to 15"));
  }

  /** The faults with these numbers, each once; all of them for null. */
  public static List<FermenterFault> numbered(@Nullable List<Integer> numbers) {
    return numbers == null
        ? List.of(values())
        : numbers.stream().distinct().map(number -> numbered(number.intValue())).toList();
  }

  /** What the ids of batches with this fault begin with. */
  public String prefix() {
    return String.format(Locale.ROOT, "fault%02d", number);
  }

  public int number() {
    return number;
  }

  /** The benchmark's magnitudes, largest first. */
  public List<Double> magnitudes() {
    return magnitudes;
  }

  /** The magnitude for a set's batch, counted from 1, going round the benchmark's. */
  public double magnitudeOf(int batch) {
    return magnitudes.get((batch - 1) % magnitudes.size());
  }

  /** The name used in labels, such as {@code 04 aeration drop}. */
  public String label() {
    String words = name().toLowerCase(Locale.ROOT).replace('_', ' ');
    return String.format(Locale.ROOT, "%02d %s", number, words.replaceAll("\\bph\\b", "pH"));
  }

  /** The equations leave out oxygen limitation, so they hold only over the benchmark's range. */
  public void checkMagnitude(double magnitude) {
    double largest = magnitudes.get(0);
    double least = magnitudes.contains(-largest) ? -largest : 0;
    if (!(magnitude >= least && magnitude <= largest) || magnitude == 0) {
      throw new InputException(
          "fault %s takes a magnitude from %s to %s %s, other than 0, not %s"
              .formatted(label(), least, largest, unit, magnitude));
    }
  }

  /** Whether the fault is in the feed, and so cannot begin before feeding does. */
  boolean needsFeed() {
    return this == FEED_GLUCOSE_STEP || this == FEED_RATE_DRIFT || this == FEED_TEMPERATURE_RISE;
  }

  /** Changes normal conditions into those {@code hours} after the onset. */
  void apply(Conditions plant, double magnitude, double hours) {
    double share = magnitude / 100;
    switch (this) {
      case FEED_GLUCOSE_STEP -> plant.feedGlucose *= 1 + share;
      case COOLANT_TEMPERATURE_STEP -> plant.coolantTemperature += magnitude;
      case AGITATOR_POWER_DROP -> plant.agitatorPower *= 1 - share;
      case AERATION_DROP -> plant.aeration *= 1 - share;
      case FEED_RATE_DRIFT -> plant.feedRate += within(0.02, Conditions.FEED_RATE * share * hours);
      // The benchmark's stops, at readings of 0.2 and 2, lie beyond the end of any batch.
      case OXYGEN_SENSOR_DRIFT -> plant.oxygenSensorGain += share * hours;
      case FEED_TEMPERATURE_RISE -> plant.feedTemperature += within(magnitude, 1.5 * hours);
      case PH_SENSOR_DRIFT -> plant.phSensorOffset = within(2, magnitude * hours);
      case PH_CONTROL_OUTAGE -> plant.dosingDelivered = hours < magnitude ? 0 : 1;
      case WEAK_PH_CONTROL -> plant.dosingDelivered = 1 - share;
      case TEMPERATURE_SENSOR_OFFSET -> plant.temperatureSensorOffset = magnitude;
      case TEMPERATURE_SENSOR_DRIFT -> plant.temperatureSensorOffset = within(5, magnitude * hours);
      case WEAK_WATER_SUPPLY -> plant.waterDelivered = 1 - share;
      case WEAK_TEMPERATURE_CONTROL -> plant.waterDemandGain = 1 - share;
      case CONTAMINATION -> plant.penicillinYield -= within(magnitude, 0.05 * hours);
    }
  }

  private static double within(double limit, double change) {
    return Math.max(-limit, Math.min(limit, change));
  }

  private static List<Double> oneWay(double... sizes) {
    return Arrays.stream(sizes).boxed().sorted((a, b) -> Double.compare(b, a)).toList();
  }

  private static List<Double> eitherWay(double... sizes) {
    return oneWay(sizes).stream().flatMap(size -> Stream.of(size, -size)).toList();
  }
}
