package io.frtm.input.table;

import io.frtm.core.data.Texts;
import io.frtm.input.text.NumberText;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamException;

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

  private static final int MAX_FORMATS = 10_000;
  private static final int MAX_PATTERN_LENGTH = 255;

  private final List<Meaning> styles = new ArrayList<>();

  /** The shared strings end to end, which takes a fraction of the memory of a list of them. */
  private final StringBuilder strings = new StringBuilder();

  private int[] stringStarts = {0};
  private LocalDate dayZero = LocalDate.of(1899, 12, 30);

  void countFrom1904() {
    dayZero = LocalDate.of(1904, 1, 1);
  }

  void readSharedStrings(XmlPart part) throws XMLStreamException {
    IntStream.Builder starts = IntStream.builder().add(0);
    while (part.nextItem("si", "sst")) {
      starts.add(strings.append(part.content()).length());
    }
    stringStarts = starts.build().toArray();
  }

  void readStyles(XmlPart part) throws XMLStreamException {
    Map<Integer, Meaning> custom = new HashMap<>();
    while (part.nextWithin("styleSheet") && !part.is("cellXfs")) {
      String pattern = part.attribute("formatCode");
      if (part.is("numFmt")
          && custom.size() < MAX_FORMATS
          && pattern.length() <= MAX_PATTERN_LENGTH) {
        custom.put(index(part.attribute("numFmtId")), meaning(pattern));
      }
    }
    while (part.nextItem("xf", "cellXfs")) {
      int format = index(part.attribute("numFmtId"));
      styles.add(custom.getOrDefault(format, builtIn(format)));
    }
  }

  /** Takes a cell's attributes t and s and its content (ECMA-376, 18.3.1.4). */
  String of(String type, String style, String content) throws XMLStreamException {
    String raw = Texts.trim(content);
    if (raw.isEmpty()) {
      return raw;
    }
    return switch (type) {
      case "", "n" -> number(raw, index(style));
      case "s" -> sharedString(index(raw));
      case "b" -> raw.equals("0") ? "false" : "true";
      default -> raw;
    };
  }

  private static int index(String text) {
    return text.isEmpty() ? 0 : Integer.parseInt(text);
  }

  private String sharedString(int index) throws XMLStreamException {
    if (index < 0 || index >= stringStarts.length - 1) {
      throw new XMLStreamException("no shared string " + index);
    }
    return Texts.trim(strings.substring(stringStarts[index], stringStarts[index + 1]));
  }

  private String number(String raw, int style) {
    Meaning meaning = style >= 0 && style < styles.size() ? styles.get(style) : Meaning.NUMBER;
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

  private static Meaning builtIn(int id) {
    if (id == 46) {
      return Meaning.DURATION;
    }
    if ((id >= 18 && id <= 21) || id == 45 || id == 47) {
      return Meaning.CLOCK;
    }
    if ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)) {
      return Meaning.DATE;
    }
    return Meaning.NUMBER;
  }

  private static Meaning meaning(String pattern) {
    String codes = pattern.toLowerCase(Locale.ROOT).replaceAll("\"[^\"]*\"|[\\\\_*].", "");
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
