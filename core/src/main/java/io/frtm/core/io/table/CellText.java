package io.frtm.core.io.table;

import io.frtm.core.io.text.NumberText;
import io.frtm.core.io.text.Texts;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** A workbook's cell as text: numbers in full, whatever their format, and dates in ISO 8601. */
final class CellText {
  private static final long MILLIS_PER_DAY = 86_400_000;
  private static final double LAST_SERIAL = 2_958_465;

  /** What a number means, which only its display format tells (ECMA-376, 18.8.30 and 31). */
  private enum Meaning {
    NUMBER,
    DATE,
    CLOCK,
    DURATION
  }

  private final LocalDate dayZero;
  private final Map<Integer, Meaning> meanings = new HashMap<>();

  CellText(boolean from1904) {
    dayZero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30);
  }

  String of(@Nullable Cell cell) {
    if (cell == null || cell.getType() == CellType.EMPTY) {
      return "";
    }
    if (cell.getValue() instanceof Boolean truth) {
      return truth.toString();
    }
    if (cell.getValue() instanceof String text) {
      return Texts.trim(text);
    }
    String raw = cell.getRawValue() == null ? "" : Texts.trim(cell.getRawValue());
    Integer format = cell.getDataFormatId();
    Meaning meaning =
        format == null
            ? Meaning.NUMBER
            : meanings.computeIfAbsent(format, id -> meaning(id, cell.getDataFormatString()));
    double days = meaning == Meaning.NUMBER ? Double.NaN : NumberText.parse(raw, '.');
    if (!(days >= 0 && days <= LAST_SERIAL)) {
      return withoutFraction(raw);
    }
    // A serial date resolves about a microsecond; spreadsheets themselves stop at milliseconds.
    long millis = Math.round(days * MILLIS_PER_DAY);
    if (meaning == Meaning.DURATION || (meaning == Meaning.CLOCK && days < 366)) {
      return clock(millis);
    }
    String date = dayZero.plusDays(millis / MILLIS_PER_DAY).toString();
    return millis % MILLIS_PER_DAY == 0 ? date : date + " " + clock(millis % MILLIS_PER_DAY);
  }

  /** Some programs store the batch id 12345678 as 1.2345678E7, and 7 as 7.0. */
  private static String withoutFraction(String raw) {
    double number = NumberText.parse(raw, '.');
    return number == Math.rint(number) && Math.abs(number) < 1e15
        ? Long.toString((long) number)
        : raw;
  }

  private static String clock(long millis) {
    long seconds = millis / 1000;
    String whole =
        padded(seconds / 3600, 2)
            + ":"
            + padded(seconds / 60 % 60, 2)
            + ":"
            + padded(seconds % 60, 2);
    return millis % 1000 == 0 ? whole : whole + "." + padded(millis % 1000, 3);
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private static Meaning meaning(int id, @Nullable String pattern) {
    if (id == 46) {
      return Meaning.DURATION;
    }
    if ((id >= 18 && id <= 21) || id == 45 || id == 47) {
      return Meaning.CLOCK;
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Meaning.DATE;
    }
    String codes =
        pattern == null
            ? ""
            : pattern.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
    if (codes.matches(".*\\[[hms]+].*")) {
      return Meaning.DURATION;
    }
    codes = codes.replaceAll("\\[[^]]*]", "");
    if (codes.contains("y") || codes.contains("d")) {
      return Meaning.DATE;
    }
    return codes.contains("h") || codes.contains("s") ? Meaning.CLOCK : Meaning.NUMBER;
  }
}
