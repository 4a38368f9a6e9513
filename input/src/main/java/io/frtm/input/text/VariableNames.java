package io.frtm.input.text;

import io.frtm.core.data.Texts;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Matches names of variables whatever their case and spacing. */
public final class VariableNames {
  /** An order that does not depend on how a file arranges or spells its columns. */
  public static final Comparator<String> ORDER =
      Comparator.comparing(VariableNames::key).thenComparing(Comparator.naturalOrder());

  private static final int ABSENT = -1;
  private static final Pattern VALUE_WORD = Pattern.compile("(?i)(?<=.)[ ._/:](?:valuey?|pv)$");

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

  /**
   * Like {@link #positions}, but a file may give a name another unit of the same quantity, or none;
   * may add a word such as "Value"; and may put one path, such as "sensor.", before all names.
   */
  public static int[] positionsDespiteUnits(List<String> wanted, List<String> present) {
    int[] positions = positionsWithoutPath(wanted, present);
    if (Arrays.stream(positions).anyMatch(position -> position != ABSENT)) {
      return positions;
    }
    Map<String, List<Integer>> byPath = new HashMap<>();
    for (int i = 0; i < present.size(); i++) {
      String path = path(present.get(i));
      if (!path.isEmpty()) {
        byPath.computeIfAbsent(path, first -> new ArrayList<>()).add(i);
      }
    }
    int[] best = positions;
    long mostFound = 0;
    for (Map.Entry<String, List<Integer>> path : byPath.entrySet()) {
      List<Integer> members = path.getValue();
      List<String> ends =
          members.stream().map(i -> present.get(i).substring(path.getKey().length())).toList();
      int[] found = positionsWithoutPath(wanted, ends);
      Arrays.setAll(found, i -> found[i] == ABSENT ? ABSENT : members.get(found[i]));
      long count = Arrays.stream(found).filter(position -> position != ABSENT).count();
      // Two paths that fit alike are two vessels, and neither is meant more than the other.
      best = count > mostFound ? found : count == mostFound ? positions : best;
      mostFound = Math.max(mostFound, count);
    }
    return best;
  }

  private static int[] positionsWithoutPath(List<String> wanted, List<String> present) {
    int[] positions = positions(wanted, present);
    if (Arrays.stream(positions).noneMatch(position -> position == ABSENT)) {
      return positions;
    }
    BitSet taken = new BitSet();
    Arrays.stream(positions).filter(position -> position != ABSENT).forEach(taken::set);
    Map<String, Integer> bare = new HashMap<>();
    for (int i = taken.nextClearBit(0); i < present.size(); i = taken.nextClearBit(i + 1)) {
      bare.merge(key(withoutValueWord(withoutUnit(present.get(i)))), i, (first, second) -> ABSENT);
    }
    for (int i = 0; i < positions.length; i++) {
      String name = wanted.get(i);
      String unit = unitOf(name);
      String key = key(unit.isEmpty() ? name : withoutUnit(name));
      int found =
          positions[i] == ABSENT && !key.isEmpty() ? bare.getOrDefault(key, ABSENT) : ABSENT;
      if (found != ABSENT && (unit.isEmpty() || mayBeIn(present.get(found), unit))) {
        positions[i] = found;
        bare.remove(key);
      }
    }
    return positions;
  }

  private static boolean mayBeIn(String name, String unit) {
    MeasurementUnit own = MeasurementUnit.of(unitOf(name));
    MeasurementUnit other = MeasurementUnit.of(unit);
    return withoutUnit(name).equals(name)
        || (own != null && other != null && own.quantity().equals(other.quantity()));
  }

  /** What comes before the name's last part, with the separator. */
  private static String path(String name) {
    String bare = withoutValueWord(withoutUnit(name));
    int end = bare.length();
    while (end > 0 && "./\\:".indexOf(bare.charAt(end - 1)) < 0) {
      end--;
    }
    return bare.substring(0, end);
  }

  /** The name without a last word that only says it is a value, as in "temp ValueY". */
  public static String withoutValueWord(String name) {
    return VALUE_WORD.matcher(name).replaceFirst("");
  }

  /** The values at the given {@link #positions}, with NaN for an absent one. */
  public static double[] select(double[] values, int[] positions) {
    double[] selected = new double[positions.length];
    for (int i = 0; i < positions.length; i++) {
      selected[i] = positions[i] == ABSENT ? Double.NaN : values[positions[i]];
    }
    return selected;
  }

  /** The unit of measure at the name's end, if it is a known one; or nothing. */
  public static String unitOf(String name) {
    String unit =
        unbracketed(name.substring(withoutUnit(name).length()).replaceFirst("^[ ,/]+", ""));
    return MeasurementUnit.of(unit) == null ? "" : unit;
  }

  /** The text without brackets around it. */
  public static String unbracketed(String text) {
    boolean enclosed =
        (text.startsWith("(") && text.endsWith(")"))
            || (text.startsWith("[") && text.endsWith("]"));
    return enclosed ? text.substring(1, text.length() - 1).strip() : text;
  }

  /** The name without a unit at its end, as in "Temperature [°C]" and "Temperature, °C". */
  public static String withoutUnit(String name) {
    int open =
        name.endsWith(")") ? name.lastIndexOf('(') : name.endsWith("]") ? name.lastIndexOf('[') : 0;
    if (open > 0) {
      return name.substring(0, open).strip();
    }
    int apart = Math.max(name.lastIndexOf(", "), name.lastIndexOf(" / "));
    apart = apart > 0 ? apart : name.lastIndexOf(" °");
    return apart > 0
            && MeasurementUnit.of(name.substring(apart).replaceFirst("^[ ,/]+", "")) != null
        ? name.substring(0, apart).strip()
        : name;
  }
}
