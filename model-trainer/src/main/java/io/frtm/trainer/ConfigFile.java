package io.frtm.trainer;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.core.settings.Settings;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads settings from a file with one {@code name = number} on each line. */
final class ConfigFile {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final char NO_BREAK_SPACE = '\u00A0';

  private ConfigFile() {}

  /** Unlike {@link java.util.Properties}, this refuses a name given twice, and names the line. */
  static Settings read(byte[] content, String name) {
    Settings settings = Settings.defaults();
    Set<String> seen = new HashSet<>();
    boolean wide = content.length > 1 && (content[0] & 0xFE) == 0xFE;
    String text = new String(content, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    List<String> lines =
        text.replace(BYTE_ORDER_MARK, ' ').replace(NO_BREAK_SPACE, ' ').lines().toList();
    for (int number = 1; number <= lines.size(); number++) {
      String line = lines.get(number - 1).replaceFirst("#.*", "").strip();
      try {
        settings = line.isEmpty() ? settings : apply(settings, line, seen);
      } catch (InputException e) {
        throw new InputException(name + ", line " + number + ": " + e.getMessage(), e);
      }
    }
    return settings;
  }

  private static Settings apply(Settings settings, String line, Set<String> seen) {
    String[] parts = line.split("\\s*[=:]\\s*", 2);
    if (parts.length < 2) {
      throw new InputException("expected name = number, not " + Texts.quote(line));
    }
    String key = parts[0].toLowerCase(Locale.ROOT).replace('_', '-');
    if (!seen.add(key)) {
      throw new InputException(key + " is set twice");
    }
    try {
      return settings.with(key, new BigDecimal(parts[1]).doubleValue());
    } catch (NumberFormatException e) {
      throw new InputException(key + " must be a number, not " + Texts.quote(parts[1]), e);
    }
  }
}
