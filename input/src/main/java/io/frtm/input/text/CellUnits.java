package io.frtm.input.text;

import io.frtm.core.data.Texts;

/** Finds the unit in a cell such as "21.5 °C". */
public final class CellUnits {
  private static final int LONGEST_UNIT = 12;

  private CellUnits() {}

  /** Where the unit begins, or -1 if the cell is not a number followed by a short word. */
  public static int start(String cell) {
    int at = 0;
    int afterDigit = 0;
    while (at < cell.length() && isOfNumber(cell, at)) {
      at++;
      afterDigit = NumberText.isDigit(cell.charAt(at - 1)) ? at : afterDigit;
    }
    boolean found =
        afterDigit > 0
            && at < cell.length()
            && cell.length() - at <= LONGEST_UNIT
            && (Character.isLetter(cell.charAt(at)) || "%°‰℃℉".indexOf(cell.charAt(at)) >= 0)
            // 2A and 1d are codes.
            && (at > afterDigit || cell.length() - at > 1 || !Character.isLetter(cell.charAt(at)))
            && NumberText.isNumber(number(cell, at));
    return found ? at : -1;
  }

  public static String number(String cell, int start) {
    return Texts.trim(cell.substring(0, start));
  }

  private static boolean isOfNumber(String cell, int at) {
    char c = cell.charAt(at);
    if (c == 'e' || c == 'E') {
      return at + 1 < cell.length() && "+-0123456789".indexOf(cell.charAt(at + 1)) >= 0;
    }
    return NumberText.isDigit(c) || "+-\u2212.,'".indexOf(c) >= 0 || Texts.isSpace(c);
  }
}
