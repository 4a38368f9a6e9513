package io.frtm.input.plant;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The words by which a plant says idle, on, off and held: the usual ones, and its plant file's.
 *
 * @param active empty if any state but off means that a batch runs
 * @param held empty for on, or one of the usual words
 */
record Vocabulary(
    Set<String> idle, Set<String> active, Set<String> held, Map<String, Double> states)
    implements Serializable {
  private static final Set<String> NOTHING = Set.of("", "none", "null", "-", "n/a");
  private static final Set<String> ON_HOLD = Set.of("held", "hold", "holding", "paused", "pause");
  private static final Set<String> ON =
      Set.of("true", "on", "yes", "open", "opened", "run", "running", "active", "enabled");
  private static final Set<String> OFF =
      Set.of("false", "off", "no", "close", "closed", "stop", "stopped", "inactive", "disabled");

  static String word(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  static Set<String> words(List<String> texts) {
    return texts.stream()
        .map(text -> word(TagValue.of(text).name()))
        .collect(Collectors.toUnmodifiableSet());
  }

  static boolean isNothing(String name) {
    return NOTHING.contains(word(name));
  }

  static boolean isHold(String name) {
    return ON_HOLD.contains(word(name));
  }

  /** 1 or 0 for the usual words for on and off, and NaN for any other. */
  static double onOff(String name) {
    String word = word(name);
    if (ON.contains(word)) {
      return 1;
    }
    return OFF.contains(word) ? 0 : Double.NaN;
  }

  boolean isIdle(String name) {
    return isNothing(name) || name.equalsIgnoreCase("idle") || idle.contains(word(name));
  }

  /** The number for which a state stands, or NaN. */
  double state(String name) {
    Double declared = states.get(word(name));
    return declared != null ? declared : onOff(name);
  }

  boolean isActive(TagValue value) {
    return active.isEmpty() ? !isIdle(value.name()) && level(value) != 0 : isAmong(active, value);
  }

  boolean isHeld(TagValue value) {
    return held.isEmpty()
        ? isHold(value.name()) || Math.abs(level(value)) > 0
        : isAmong(held, value);
  }

  private double level(TagValue value) {
    return Double.isNaN(value.number()) ? state(value.name()) : value.number();
  }

  /** A historian writes 1 where a gateway sends true, so each stands for the other. */
  private static boolean isAmong(Set<String> words, TagValue value) {
    String word = word(value.name());
    return words.contains(word)
        || switch (word) {
          case "1" -> words.contains("true");
          case "0" -> words.contains("false");
          case "true" -> words.contains("1");
          case "false" -> words.contains("0");
          default -> false;
        };
  }
}
