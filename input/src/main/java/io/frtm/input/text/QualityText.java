package io.frtm.input.text;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words in a quality column whose meaning does not depend on the export. */
public final class QualityText {
  private static final Pattern GOOD =
      Pattern.compile("(good|statusgood|the operation succeeded|ok\\b).*|g|gut|valid|pass|normal");
  private static final Pattern UNCERTAIN = Pattern.compile("(uncertain|questionable).*|u");
  private static final Pattern FAULTY =
      Pattern.compile("(.*\\b)?(bad|invalid|fail|error|fault|stale|schlecht|nok\\b|not ).*");

  private QualityText() {}

  /** As OPC writes it: Bad, or Bad_NotConnected. Cheap enough to ask of every row. */
  public static boolean saysBad(String code) {
    return code.regionMatches(true, 0, "bad", 0, 3);
  }

  public static boolean saysFaulty(String code) {
    return FAULTY.matcher(code.toLowerCase(Locale.ROOT)).matches()
        && !code.regionMatches(true, 0, "no ", 0, 3);
  }

  public static boolean saysGood(String code) {
    return GOOD.matcher(code.toLowerCase(Locale.ROOT)).matches();
  }

  public static boolean saysUncertain(String code) {
    return UNCERTAIN.matcher(code.toLowerCase(Locale.ROOT)).matches();
  }
}
