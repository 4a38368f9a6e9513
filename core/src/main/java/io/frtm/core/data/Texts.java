package io.frtm.core.data;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Trims users' text, and shows it safely in messages. */
public final class Texts {
  private static final int SHOWN_CHARACTERS = 60;
  private static final int SHOWN_NAMES = 12;

  private Texts() {}

  /** Removes white space, including the no-break and zero-width kinds, from both ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static boolean isSpace(char c) {
    if (c > ' ' && c < '\u007f') {
      return false;
    }
    // U+001A ends files written by DOS programs.
    return Character.isWhitespace(c) || "\u00a0\u202f\u200b\ufeff\u001a".indexOf(c) >= 0;
  }

  /** In quotes, shortened, and without characters that a terminal would act on. */
  public static String quote(String text) {
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(SHOWN_CHARACTERS)
        .forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    return shown.append(text.length() > SHOWN_CHARACTERS ? "...'" : "'").toString();
  }

  public static String list(Collection<String> names) {
    String shown =
        names.stream().limit(SHOWN_NAMES).map(Texts::quote).collect(Collectors.joining(", "));
    int more = names.size() - SHOWN_NAMES;
    return more > 0 ? shown + " and " + more + " more" : shown;
  }

  /** A count with its noun, such as "1 row" or "1,024 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** A name without its case, spaces, hyphens and underscores, which vary from export to export. */
  public static String fold(String name) {
    StringBuilder folded = new StringBuilder(name.length());
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (!isSpace(c) && c != '_' && (c != '-' || i == 0)) {
        folded.append(Character.toLowerCase(c));
      }
    }
    return folded.toString();
  }
}
