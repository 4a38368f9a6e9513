package io.frtm.input.plant;

import java.io.Serializable;
import java.util.Locale;

/**
 * What a tag means to one unit.
 *
 * @param variable the variable's name; empty for the other purposes
 */
public record TagUse(String unit, Purpose purpose, String variable) implements Serializable {
  /** Savepoints hold these by their place in the list, so new ones go last. */
  public enum Purpose {
    VARIABLE,
    BATCH_ID,
    ACTIVE,
    STAGE,
    RECIPE,
    HELD,
    HEARTBEAT
  }

  /** Whether a reading of this tag makes a sample. */
  public boolean measures() {
    return purpose == Purpose.VARIABLE || purpose == Purpose.HEARTBEAT;
  }

  /** As the plant file calls it. */
  public String label() {
    return purpose == Purpose.VARIABLE ? variable : purpose.name().toLowerCase(Locale.ROOT);
  }
}
