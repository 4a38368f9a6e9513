package io.frtm.input.text;

import com.fasterxml.jackson.core.io.NumberInput;

/** Reads numbers with either decimal mark and with thousands separators, and never throws. */
public final class NumberText {
  private static final int MAX_LENGTH = 400;
  private static final int EXACT_DIGITS = 15;
  private static final String SPACERS = " '\u00a0\u2009\u2019\u202f";
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private NumberText() {}

  public static boolean isNumber(String text) {
    return !Double.isNaN(parse(text, '.')) || !Double.isNaN(parse(text, ','));
  }

  /** The finite number that the text spells with this decimal mark, or NaN. */
  public static double parse(String text, char decimalMark) {
    int length = text.length();
    if (length == 0 || length > MAX_LENGTH) {
      return Double.NaN;
    }
    boolean negative = text.charAt(0) == '-' || text.charAt(0) == '\u2212';
    int start = negative || text.charAt(0) == '+' ? 1 : 0;
    // Loggers with columns of fixed width write +  24.1.
    while (start > 0 && start < length && text.charAt(start) == ' ') {
      start++;
    }
    int wholeEnd = skipDigits(text, start);
    boolean grouped = wholeEnd < length && isSeparator(text.charAt(wholeEnd), decimalMark);
    if (grouped) {
      wholeEnd = skipGroups(text, start, wholeEnd);
    }
    boolean marked = wholeEnd < length && text.charAt(wholeEnd) == decimalMark;
    int end = marked ? skipDigits(text, wholeEnd + 1) : wholeEnd;
    int decimals = marked ? end - wholeEnd - 1 : 0;
    int digits = wholeEnd - start + decimals;
    if (digits == 0 || (end < length && (grouped || !isExponent(text, end)))) {
      return Double.NaN;
    }
    double magnitude =
        end == length && digits <= EXACT_DIGITS
            // Both operands are exact, so the quotient is correctly rounded (Clinger 1990).
            ? (double) digitsOf(text, start, end) / POWERS_OF_TEN[decimals]
            : NumberInput.parseDouble(plain(text, start, decimalMark, grouped), true);
    if (Double.isInfinite(magnitude)) {
      return Double.NaN;
    }
    // Subtracting turns -0 into 0, which spreadsheets do too.
    return negative ? 0 - magnitude : magnitude;
  }

  /** Whether the text is digits alone and fits a long, which a double might round. */
  public static boolean isWhole(String text) {
    int length = text.length();
    return length > 0
        && (length < 19 || (length == 19 && text.charAt(0) < '9'))
        && skipDigits(text, 0) == length;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static int skipDigits(String text, int from) {
    int at = from;
    while (at < text.length() && isDigit(text.charAt(at))) {
      at++;
    }
    return at;
  }

  static long digitsOf(String text, int start, int end) {
    long value = 0;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (isDigit(c)) {
        value = value * 10 + (c - '0');
      }
    }
    return value;
  }

  private static boolean isSeparator(char c, char decimalMark) {
    return c != decimalMark && (c == '.' || c == ',' || SPACERS.indexOf(c) >= 0);
  }

  /** Passes groups of three digits, which may follow one to three digits not led by 0. */
  private static int skipGroups(String text, int start, int firstEnd) {
    if (firstEnd == start || firstEnd - start > 3 || text.charAt(start) == '0') {
      return firstEnd;
    }
    int at = firstEnd;
    while (at < text.length()
        && text.charAt(at) == text.charAt(firstEnd)
        && skipDigits(text, at + 1) == at + 4) {
      at += 4;
    }
    return at;
  }

  private static boolean isExponent(String text, int at) {
    if (text.charAt(at) != 'e' && text.charAt(at) != 'E') {
      return false;
    }
    int digits = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
    return digits < text.length() && skipDigits(text, digits) == text.length();
  }

  private static String plain(String text, int start, char decimalMark, boolean grouped) {
    if (!grouped) {
      return text.substring(start).replace(decimalMark, '.');
    }
    StringBuilder plain = new StringBuilder();
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isDigit(c) || c == decimalMark) {
        plain.append(c == decimalMark ? '.' : c);
      }
    }
    return plain.toString();
  }
}
