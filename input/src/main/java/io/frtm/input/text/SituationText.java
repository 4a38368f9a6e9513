package io.frtm.input.text;

import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the cells and fields that say a sample's stage, unit and hold. */
public final class SituationText {
  /** Fewer than for numbers, since a stage may well be called Shutdown. */
  private static final Set<String> NOTHING =
      Set.of("", "null", "NULL", "NaN", "nan", "NA", "N/A", "n/a", "#N/A", "<NA>", "\\N");

  private static final Set<String> HELD =
      Set.of(
          "true", "t", "1", "-1", "yes", "y", "x", "on", "held", "hold", "holding", "wahr", "ja");
  private static final Set<String> NOT_HELD =
      Set.of("false", "f", "0", "no", "n", "off", "run", "running", "falsch", "nein");

  private SituationText() {}

  /** The name of a stage or a unit, or null if the cell has none. 3.0 is stage 3. */
  public static @Nullable String name(String cell) {
    if (NOTHING.contains(cell)) {
      return null;
    }
    int digits = NumberText.skipDigits(cell, 0);
    boolean whole = digits > 0 && cell.endsWith("0") && cell.substring(digits).matches("[.,]0+");
    return whole ? cell.substring(0, digits) : cell;
  }

  public static boolean isHeld(String cell) {
    return !cell.isEmpty() && HELD.contains(word(cell));
  }

  /** Whether the cell says plainly that a batch is held or is not. */
  public static boolean isHoldFlag(String cell) {
    return isHeld(cell) || NOT_HELD.contains(word(cell));
  }

  private static String word(String cell) {
    String name = name(cell);
    return name == null ? "" : name.toLowerCase(Locale.ROOT);
  }
}
