package io.frtm.input.table;

/** The apostrophe that keeps a spreadsheet from running a cell as a formula. */
final class SpreadsheetText {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private SpreadsheetText() {}

  static String guard(String text) {
    return needsGuard(text) ? "'" + text : text;
  }

  /** Undoes {@link #guard}, and the ="007" by which exports keep leading zeros. */
  static String unguard(String cell) {
    if (cell.length() < 2) {
      return cell;
    }
    if (cell.charAt(0) == '\'' && needsGuard(cell)) {
      return cell.substring(1);
    }
    boolean literal = cell.startsWith("=\"") && cell.indexOf('"', 2) == cell.length() - 1;
    return literal ? cell.substring(2, cell.length() - 1) : cell;
  }

  private static boolean needsGuard(String text) {
    int at = 0;
    while (at < text.length() && text.charAt(at) == '\'') {
      at++;
    }
    return at < text.length() && FORMULA_STARTS.indexOf(text.charAt(at)) >= 0;
  }
}
