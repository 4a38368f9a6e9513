package io.frtm.simulation.reactor;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** The control system's run through the recipe, with the operators' waits and holds. */
final class Sequencer {
  private static final double WAIT_MINUTES = 12;
  private static final double HOLD_MINUTES = 15;
  private static final double CURE_RISE = 10;
  private static final double COOL_ENOUGH = 42;

  private final Lot lot;
  private final boolean skipsCure;
  private final double operatorMinutes;
  private final double laboratoryMinutes;

  /** The length of each hold, by the minutes worked before it. */
  private final TreeMap<Double, Double> holds = new TreeMap<>();

  private final Deque<RecipeStage> ahead = new ArrayDeque<>(List.of(RecipeStage.values()));
  private RecipeStage stage = ahead.remove();
  private double minutesInStage;
  private double minutesWorked;
  private double holdLeft;
  private double heldAt;

  Sequencer(Lot lot, Set<Complication> complications, boolean skipsCure, Random random) {
    this.lot = lot;
    this.skipsCure = skipsCure;
    if (skipsCure) {
      ahead.remove(RecipeStage.CURE);
    }
    double spread = complications.contains(Complication.WAITS) ? 0.9 : 0.05;
    operatorMinutes = WAIT_MINUTES * Math.exp(spread * random.nextGaussian());
    laboratoryMinutes = WAIT_MINUTES * Math.exp(spread * random.nextGaussian());
    if (complications.contains(Complication.HOLDS) && random.nextBoolean()) {
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        holds.put(
            10 + 240 * random.nextDouble(), HOLD_MINUTES * Math.exp(0.6 * random.nextGaussian()));
      }
    }
  }

  RecipeStage stage() {
    return stage;
  }

  /** Without holds. */
  double minutesInStage() {
    return minutesInStage;
  }

  boolean isHeld() {
    return holdLeft > 0;
  }

  /** On hold, flows stop and heating or cooling goes no further; the reaction goes on. */
  Reactor.Demand demand() {
    double working = isHeld() ? 0 : 1;
    double cure = lot.setPoint() + (skipsCure ? 0 : CURE_RISE);
    return switch (stage) {
      case CHARGE -> new Reactor.Demand(working * lot.chargeRate(), 0, Double.NaN, false);
      case OPERATOR_WAIT -> new Reactor.Demand(0, 0, Double.NaN, false);
      case HEAT -> new Reactor.Demand(0, 0, isHeld() ? heldAt : lot.setPoint(), true);
      case FEED -> new Reactor.Demand(0, working * lot.feedRate(), lot.setPoint(), true);
      case CURE, LABORATORY_WAIT -> new Reactor.Demand(0, 0, cure, true);
      case COOL -> new Reactor.Demand(0, 0, isHeld() ? heldAt : lot.coolant(), false);
      case DISCHARGE -> new Reactor.Demand(-working * lot.dischargeRate(), 0, Double.NaN, false);
    };
  }

  /** Moves on by some minutes, and says whether the batch is still running. */
  boolean advance(Reactor reactor, double minutes) {
    if (isHeld()) {
      holdLeft -= minutes;
      return true;
    }
    minutesInStage += minutes;
    minutesWorked += minutes;
    if (isDone(reactor)) {
      if (ahead.isEmpty()) {
        return false;
      }
      stage = ahead.remove();
      minutesInStage = 0;
    } else if (!holds.isEmpty() && minutesWorked >= holds.firstKey()) {
      holdLeft = holds.pollFirstEntry().getValue();
      heldAt = reactor.temperature();
    }
    return true;
  }

  private boolean isDone(Reactor reactor) {
    return switch (stage) {
      case CHARGE -> reactor.level() >= lot.charge();
      case OPERATOR_WAIT -> minutesInStage >= operatorMinutes;
      case HEAT -> reactor.temperature() >= lot.setPoint() - 0.5;
      case FEED -> reactor.fed() >= lot.dose();
      case CURE -> minutesInStage >= lot.cureMinutes();
      case LABORATORY_WAIT -> minutesInStage >= laboratoryMinutes;
      case COOL -> reactor.temperature() <= COOL_ENOUGH;
      case DISCHARGE -> reactor.isEmpty();
    };
  }
}
