package io.frtm.simulation.reactor;

import io.frtm.core.data.FaultPattern;
import io.frtm.simulation.Symptom;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** One batch's fault: where it strikes and when, and what it does to plant and readings. */
final class Mishap {
  private static final List<Sensor> FALLIBLE =
      List.of(Sensor.TEMP, Sensor.JACKET, Sensor.PRESSURE, Sensor.LEVEL, Sensor.POWER);
  private static final double SPIKE_SIZE = 15;
  private static final double SPIKE_SECONDS = 60;
  private static final double SWING_SIZE = 5;
  private static final double SWING_SECONDS = 96;
  private static final double NOISE_FACTOR = 4;
  private static final double LEAK_PER_MINUTE = 0.0008;
  private static final double ACTIVITY_LEFT = 0.55;

  private final @Nullable ReactorFault fault;
  private final Sensor sensor;
  private final double sign;
  private final RecipeStage stage;
  private final double minutesIntoStage;
  private double onset = Double.NaN;
  private double frozenAt = Double.NaN;

  /** With a null fault, nothing ever happens. */
  Mishap(@Nullable ReactorFault fault, Random random) {
    this.fault = fault;
    Sensor any = FALLIBLE.get(random.nextInt(FALLIBLE.size()));
    sensor =
        fault == ReactorFault.SPIKE
            ? Sensor.PRESSURE
            : fault == ReactorFault.OSCILLATING ? Sensor.JACKET : any;
    sign = random.nextBoolean() ? 1 : -1;
    double place = fault == ReactorFault.WEAK_CATALYST ? 0.5 : random.nextDouble();
    stage = place < 0.2 ? RecipeStage.HEAT : place < 0.75 ? RecipeStage.FEED : RecipeStage.CURE;
    // Short of the stage's end in the quickest batch.
    minutesIntoStage =
        2
            + random.nextDouble()
                * (stage == RecipeStage.HEAT ? 20 : stage == RecipeStage.FEED ? 68 : 36);
  }

  /** Starts the fault if its time has come. */
  void watch(Sequencer recipe, double seconds) {
    boolean due =
        fault == ReactorFault.SKIPPED_STAGE
            ? recipe.stage().compareTo(RecipeStage.FEED) > 0
            : recipe.stage().compareTo(stage) > 0
                || (recipe.stage() == stage && recipe.minutesInStage() >= minutesIntoStage);
    if (fault != null && Double.isNaN(onset) && due && !recipe.isHeld()) {
      onset = seconds;
    }
  }

  double onset() {
    return onset;
  }

  boolean skipsCure() {
    return fault == ReactorFault.SKIPPED_STAGE;
  }

  /** In vessels per minute. */
  double leak() {
    return has(ReactorFault.LEAK) ? LEAK_PER_MINUTE : 0;
  }

  double activity() {
    return has(ReactorFault.WEAK_CATALYST) ? ACTIVITY_LEFT : 1;
  }

  /** What a sensor shows of {@code value}, given this sample's {@code noise}. */
  double reading(Sensor read, double value, double noise, double seconds) {
    if (fault == null || read != sensor || Double.isNaN(onset)) {
      return value + noise;
    }
    double since = seconds - onset;
    frozenAt = Double.isNaN(frozenAt) ? value + noise : frozenAt;
    return switch (fault) {
      case SPIKE -> value + noise + (since < SPIKE_SECONDS ? SPIKE_SIZE * sensor.noise : 0);
      case OSCILLATING ->
          value + noise + SWING_SIZE * sensor.noise * Math.sin(2 * Math.PI * since / SWING_SECONDS);
      case NOISY -> value + NOISE_FACTOR * noise;
      case FROZEN -> frozenAt;
      case BIAS -> value + noise + sign * sensor.bias;
      case LEAK, WEAK_CATALYST, SKIPPED_STAGE -> value + noise;
    };
  }

  Symptom symptom() {
    if (fault == null) {
      return Symptom.UNKNOWN;
    }
    double any = Double.POSITIVE_INFINITY;
    return switch (fault) {
      case SPIKE -> new Symptom(sensor.label(), FaultPattern.SPIKE, null, 120);
      case OSCILLATING -> new Symptom(sensor.label(), FaultPattern.OSCILLATING, null, 600);
      case NOISY -> new Symptom(sensor.label(), FaultPattern.NOISY, null, 600);
      case FROZEN -> new Symptom(sensor.label(), FaultPattern.FROZEN, null, 600);
      case BIAS -> new Symptom(sensor.label(), null, null, any);
      case LEAK -> new Symptom(Sensor.LEVEL.label(), FaultPattern.OFFSET, null, any);
      case WEAK_CATALYST -> Symptom.UNKNOWN;
      case SKIPPED_STAGE -> new Symptom(null, null, RecipeStage.CURE.label, any);
    };
  }

  private boolean has(ReactorFault kind) {
    return fault == kind && !Double.isNaN(onset);
  }
}
