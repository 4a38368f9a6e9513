package io.frtm.input.text;

import io.frtm.core.data.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Matches names of variables whatever their case and spacing. */
public final class VariableNames {
  /** An order that does not depend on how a file arranges or spells its columns. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(VariableNames::key).thenComparing(Comparator.naturalOrder());

  private static final int ABSENT = -1;

  private VariableNames() {}

  /** The name without case, white space, hyphens and underscores. */
  public static String key(String name) {
    String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder(lower.length());
    for (int i = 0; i < lower.length(); i++) {
      char c = lower.charAt(i);
      if (c != '_' && c != '-' && !Texts.isSpace(c)) {
        key.append(c);
      }
    }
    return key.toString();
  }

  /**
   * Where each wanted name is among the available ones, or -1. The same spelling wins; failing
   * that, the one remaining name with the same {@link #key}.
   */
  public static int[] positions(List<String> wanted, List<String> available) {
    Map<String, Integer> exact = new HashMap<>();
    for (int i = 0; i < available.size(); i++) {
      exact.putIfAbsent(available.get(i), i);
    }
    int[] positions = new int[wanted.size()];
    boolean[] taken = new boolean[available.size()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = exact.getOrDefault(wanted.get(i), ABSENT);
      if (positions[i] != ABSENT) {
        taken[positions[i]] = true;
      }
    }
    if (Arrays.stream(positions).noneMatch(position -> position == ABSENT)) {
      return positions;
    }
    Map<String, Integer> loose = new HashMap<>();
    for (int i = 0; i < taken.length; i++) {
      if (!taken[i]) {
        loose.merge(key(available.get(i)), i, (first, second) -> ABSENT);
      }
    }
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] == ABSENT) {
        Integer found = loose.remove(key(wanted.get(i)));
        positions[i] = found == null ? ABSENT : found;
      }
    }
    return positions;
  }

  /** Like {@link #positions}, but an available name may add a unit to the wanted one. */
  public static int[] positionsDespiteUnits(List<String> wanted, List<String> present) {
    int[] positions = positions(wanted, present);
    List<String> bare = new ArrayList<>();
    for (String name : present) {
      String stripped = withoutUnit(name);
      bare.add(stripped.equals(name) ? "" : key(stripped));
    }
    for (int position : positions) {
      if (position >= 0) {
        bare.set(position, "");
      }
    }
    for (int i = 0; i < positions.length; i++) {
      String key = positions[i] < 0 ? key(wanted.get(i)) : "";
      if (!key.isEmpty() && bare.indexOf(key) == bare.lastIndexOf(key)) {
        positions[i] = bare.indexOf(key);
      }
    }
    return positions;
  }

  /** The values at the given {@link #positions}, with NaN for an absent one. */
  public static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = positions[i] == ABSENT ? Double.NaN : values[positions[i]];
    }
    return selected;
  }

  /** The unit of measure in brackets at the name's end, if it is a known one; or nothing. */
  public static String unitOf(String name) {
    String unit = unbracketed(name.substring(withoutUnit(name).length()).strip());
    return MeasurementUnit.of(unit) == null ? "" : unit;
  }

  /** The text without brackets around it. */
  public static String unbracketed(String text) {
    boolean enclosed =
        (text.startsWith("(") && text.endsWith(")"))
            || (text.startsWith("[") && text.endsWith("]"));
    return enclosed ? text.substring(1, text.length() - 1).strip() : text;
  }

  /** The name without a unit in brackets at its end, as in "Temperature [°C]". */
  public static String withoutUnit(String name) {
    int open =
        name.endsWith(")") ? name.lastIndexOf('(') : name.endsWith("]") ? name.lastIndexOf('[') : 0;
    return open > 0 ? name.substring(0, open).strip() : name;
  }
}
