package io.frtm.input.plant;

import io.frtm.core.data.Texts;
import io.frtm.input.text.NumberText;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A tag's value as a file or a gateway gives it.
 *
 * @param number NaN if the value is no number
 * @param text null if the value came as a number only
 * @param good false if its quality is bad
 */
public record TagValue(double number, @Nullable String text, boolean good) {
  public static final TagValue BAD = new TagValue(Double.NaN, "", false);

  public static TagValue of(double number) {
    return Double.isFinite(number) ? new TagValue(number, null, true) : BAD;
  }

  /** Keeps the digits too, since a long batch number does not fit a double. */
  public static TagValue of(long number) {
    return new TagValue((double) number, Long.toString(number), true);
  }

  public static TagValue of(boolean on) {
    return new TagValue(on ? 1 : 0, Boolean.toString(on), true);
  }

  /** A comma in a number could be either mark, so such text is no number. */
  public static TagValue of(String text) {
    String trimmed = trim(text);
    return new TagValue(
        trimmed.indexOf(',') < 0 ? NumberText.parse(trimmed, '.') : Double.NaN, trimmed, true);
  }

  /** The value as a name. A historian's 1204.0 and a gateway's 1204 are the same. */
  String name() {
    if (text == null) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    String name = trim(text);
    int mark = name.length();
    while (mark > 0 && name.charAt(mark - 1) == '0') {
      mark--;
    }
    boolean wholeWithDecimals =
        mark > 1
            && mark < name.length()
            && (name.charAt(mark - 1) == '.' || name.charAt(mark - 1) == ',')
            && number == NumberText.parse(name.substring(0, mark - 1), '.');
    return wholeWithDecimals ? name.substring(0, mark - 1) : name;
  }

  /** Controllers pad their strings with blanks or with zero bytes. */
  private static String trim(String text) {
    return Texts.trim(text.trim());
  }
}
