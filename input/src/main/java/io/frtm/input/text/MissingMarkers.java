package io.frtm.input.text;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The texts and numbers that stand for "no value": well-known ones, and the user's. */
public final class MissingMarkers {
  private static final int LONGEST_KNOWN = 24;
  private static final Set<String> KNOWN =
      Set.of(
          ("nan|-nan|na|n/a|n.a.|<na>|null|nil|none|missing|-|--|---|?|.|\\n|inf|+inf|-inf|infinity"
                  + "|+infinity|-infinity|1.#qnan|1.#inf|-1.#inf|-1.#ind|error|bad|bad input"
                  + "|bad data|bad quality|i/o timeout|shutdown|calc failed|no data|comm fail"
                  + "|pt created|scan off|intf shut|configure|not connect|over range|under range"
                  + "|out of serv|no sample|no result|unit down|arc off-line|invalid data")
              .split("\\|", -1));

  private final Set<String> texts = new HashSet<>();
  private final double[] numbers;

  public MissingMarkers(List<String> declared) {
    declared.forEach(marker -> texts.add(marker.strip().toLowerCase(Locale.ROOT)));
    numbers =
        texts.stream()
            .mapToDouble(marker -> NumberText.parse(marker.replace(',', '.'), '.'))
            .filter(number -> !Double.isNaN(number))
            .toArray();
  }

  /** Whether a cell that is no number is a marker; spreadsheets' errors all begin with #. */
  public boolean matches(String text) {
    if (text.isEmpty()
        || (text.charAt(0) == '#' && text.chars().noneMatch(c -> c > '0' && c <= '9'))) {
      return true;
    }
    if (text.length() > LONGEST_KNOWN && texts.isEmpty()) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return KNOWN.contains(lower) || texts.contains(lower);
  }

  /** The number, or NaN if it was declared as a marker in any spelling. */
  public double filter(double number) {
    for (double marker : numbers) {
      if (number == marker) {
        return Double.NaN;
      }
    }
    return number;
  }
}
