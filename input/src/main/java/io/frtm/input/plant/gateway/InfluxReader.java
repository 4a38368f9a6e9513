package io.frtm.input.plant.gateway;

import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.plant.TagValue;
import io.frtm.input.text.NumberText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * InfluxDB's line protocol. A string may hold a line break, as Telegraf writes it; a line that
 * cannot be read costs only itself.
 */
final class InfluxReader implements FormatReader {
  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,20}[iu]");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[+-]?(nan|inf|infinity)");
  private static final char END = '\n';

  private final SeriesTags series;
  private String text = "";
  private int at;
  private String fault = "";

  InfluxReader(SeriesTags series) {
    this.series = series;
  }

  @Override
  public void read(TagDecoding decoding) {
    if (!decoding.requireValue()) {
      return;
    }
    text = decoding.text();
    for (at = 0; at < text.length(); at++) {
      skipBlanks();
      int start = at;
      boolean empty = peek() == END || peek() == '#';
      SeriesPoint point = empty ? null : point();
      if (point == null) {
        at = start;
        while (peek() != END) {
          at++;
        }
      }
      int end = at;
      if (point != null) {
        series.read(point, decoding, () -> text.substring(start, end));
      } else if (!empty) {
        decoding.undecodable(
            "not InfluxDB line protocol: " + fault, () -> text.substring(start, end));
      }
    }
    text = "";
  }

  private @Nullable SeriesPoint point() {
    String measurement = word(", ", ", ");
    Map<String, String> labels = new LinkedHashMap<>();
    while (take(',')) {
      String key = word(",= ", ",= ");
      String value = take('=') ? word(", ", ",= ") : "";
      if (key.isEmpty() || value.isEmpty()) {
        return fail("a tag is not key=value");
      }
      labels.put(key, value);
    }
    skipBlanks();
    Map<String, TagValue> fields = new LinkedHashMap<>();
    do {
      String key = word(",= ", ",= ");
      if (measurement.isEmpty() || key.isEmpty() || !take('=')) {
        return fail("expected a measurement, a space, and fields of key=value");
      }
      TagValue value = take('"') ? string() : scalar(word(", \r", ""));
      if (value == null) {
        return fail("the value of " + Texts.quote(key) + " is no number, boolean or closed string");
      }
      fields.put(key, value);
    } while (take(','));
    boolean spaced = peek() == ' ';
    skipBlanks();
    String stamp = word(" \r\t", "");
    skipBlanks();
    String digits = stamp.startsWith("-") ? stamp.substring(1) : stamp;
    if (peek() != END || !(stamp.isEmpty() || (spaced && NumberText.isWhole(digits)))) {
      return fail("what follows the fields is not a time");
    }
    SampleTime time = stamp.isEmpty() ? null : GatewayTimes.ofEpoch(Long.parseLong(stamp));
    return new SeriesPoint(measurement, labels, fields, time);
  }

  /** Up to one of {@code ends}. A backslash escapes {@code escaped}, and is otherwise itself. */
  private String word(String ends, String escaped) {
    int start = at;
    StringBuilder word = null;
    for (char c = peek(); c != END && ends.indexOf(c) < 0; c = peek()) {
      if (c == '\\' && at + 1 < text.length() && escaped.indexOf(text.charAt(at + 1)) >= 0) {
        word = Objects.requireNonNullElseGet(word, StringBuilder::new).append(text, start, at);
        start = ++at;
      }
      at++;
    }
    return word == null ? text.substring(start, at) : word.append(text, start, at).toString();
  }

  private @Nullable TagValue string() {
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return TagValue.of(value.toString());
      }
      boolean escapes = c == '\\' && (peek() == '"' || peek() == '\\');
      value.append(escapes ? text.charAt(at++) : c);
    }
    return null;
  }

  private static @Nullable TagValue scalar(String word) {
    double number = NumberText.parse(word, '.');
    if (!Double.isNaN(number)) {
      return new TagValue(number, NumberText.isWhole(word) ? word : null, true);
    }
    if (INTEGER.matcher(word).matches()) {
      return TagValue.of(word.substring(0, word.length() - 1));
    }
    return switch (word) {
      case "t", "T", "true", "True", "TRUE" -> TagValue.of(true);
      case "f", "F", "false", "False", "FALSE" -> TagValue.of(false);
      default -> NOT_FINITE.matcher(word).matches() ? TagValue.BAD : null;
    };
  }

  private char peek() {
    return at < text.length() ? text.charAt(at) : END;
  }

  private boolean take(char expected) {
    boolean found = peek() == expected;
    at += found ? 1 : 0;
    return found;
  }

  private void skipBlanks() {
    while (peek() == ' ' || peek() == '\t' || peek() == '\r') {
      at++;
    }
  }

  private @Nullable SeriesPoint fail(String cause) {
    fault = cause;
    return null;
  }
}
