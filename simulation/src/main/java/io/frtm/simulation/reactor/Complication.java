package io.frtm.simulation.reactor;

import io.frtm.simulation.Choices;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;

/** A way in which a real plant differs from a tidy one, though its batches are good. */
public enum Complication {
  /** The two waits are log-normal with σ = 0.9 instead of 0.05. */
  WAITS,
  /** Half of the batches are put on hold once or twice. */
  HOLDS,
  TWO_VESSELS,
  FOUR_VESSELS,
  /** The last vessel has run only five of the training batches. */
  RARE_VESSEL,
  /** One batch in six is a hotter grade, and no column says so. */
  GRADES,
  /** The jacket's resistance to heat grows from batch to batch. */
  FOULING,
  /** The pressure sensor reads higher from the 21st test batch on. */
  RECALIBRATION,
  /** Every twentieth training batch is faulty after all. */
  HIDDEN_FAULTS,
  NO_STAGES,
  /** Only training batches have stages. */
  NO_TEST_STAGES,
  /** Temperature and level are recorded in steps of five times their noise. */
  COARSE,
  /** The jacket's sensor stops at the top of its range. */
  SATURATING,
  /** Pressure and power repeat their last value until they leave a dead band. */
  ON_CHANGE,
  /** Some minutes of all samples are missing, and some of single sensors. */
  GAPS,
  /** Half of the batches are sampled every 30 or 60 s from some point on. */
  RATE_CHANGE;

  private static final String NONE = "tidy";

  /** Reads {@code tidy}, or names joined by {@code +}. */
  public static Set<Complication> parse(String names) {
    Set<Complication> all = EnumSet.noneOf(Complication.class);
    if (!names.equals(NONE)) {
      Stream.of(names.split("\\+", -1))
          .forEach(name -> all.add(Choices.named(Complication.class, name)));
    }
    return all;
  }

  @Override
  public String toString() {
    return Choices.label(this);
  }
}
