package io.frtm.core.stage;

import io.frtm.core.data.Texts;
import java.io.Serializable;

/**
 * Tells stages apart. A name that comes twice in a recipe, such as "wait", is two stages.
 *
 * @param name {@link Texts#fold folded}
 * @param turn 1 the first time that a batch enters a stage of this name
 */
public record StageKey(String name, int turn) implements Comparable<StageKey>, Serializable {
  /** Later turns of a loop share a stage. */
  private static final int LAST_TURN = 4;

  /** The stage entered under this name by a batch that has had so many turns of it. */
  public static StageKey after(String name, int turns) {
    return new StageKey(Texts.fold(name), Math.min(turns + 1, LAST_TURN));
  }

  @Override
  public int compareTo(StageKey other) {
    return name.equals(other.name) ? Integer.compare(turn, other.turn) : name.compareTo(other.name);
  }
}
