package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Role;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.QualityText;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** Decides, from all files together, which codes in a quality column disown a value. */
final class QualityCodes {
  /** What --good-quality says to keep every value. */
  private static final String ANY = "any";

  /** A code of unknown meaning is the good one if it has this share of the values. */
  private static final double CLEAR_MAJORITY = 0.7;

  private static final long UA_UNCERTAIN = 0x4000_0000L;

  /** What a header says that 1 or true means. */
  private enum Polarity {
    GOOD,
    BAD,
    UNSAID
  }

  private final Map<Polarity, Map<String, Long>> counts = new HashMap<>();

  QualityCodes(List<FileSurvey> files) {
    for (FileSurvey file : files) {
      Map<String, Long> pool = counts.computeIfAbsent(polarity(file), first -> new TreeMap<>());
      for (ColumnSurvey column : file.columns.values()) {
        column.codes.forEach((code, count) -> pool.merge(code, count[0], Long::sum));
      }
    }
  }

  /** The file's codes that make a value a gap, other than those that begin with "Bad". */
  Set<String> badIn(FileSurvey file, Notes notes) {
    Set<String> bad = new TreeSet<>();
    file.columns.values().forEach(column -> bad.addAll(column.codes.keySet()));
    bad.remove("");
    if (bad.isEmpty()) {
      return Set.of();
    }
    bad.removeIf(goodCodes(file));
    if (!bad.isEmpty()) {
      notes.note(
          "quality " + bad,
          file.name,
          "values whose quality is " + Texts.list(bad) + " are gaps; see --good-quality");
    }
    return new HashSet<>(bad);
  }

  private Predicate<String> goodCodes(FileSurvey file) {
    List<String> given = file.options.goodQuality();
    if (!given.isEmpty()) {
      return code ->
          given.stream()
              .anyMatch(
                  good ->
                      good.equals(ANY)
                          || good.equalsIgnoreCase(code)
                          || number(good) == number(code));
    }
    Polarity polarity = polarity(file);
    Map<String, Long> pool = counts.getOrDefault(polarity, Map.of());
    Set<String> codes = pool.keySet();
    if (codes.stream().anyMatch(QualityText::saysGood)) {
      return code -> QualityText.saysGood(code) || QualityText.saysUncertain(code);
    }
    if (codes.stream().anyMatch(QualityCodes::isOpcGood)) {
      return QualityCodes::isOpcGood;
    }
    if (codes.stream().anyMatch(code -> Math.abs(number(code)) >= UA_UNCERTAIN)) {
      // OPC 10000-4, 7.39: the two highest bits of a StatusCode are 0 if it is good.
      return code -> number(code) >= 0 && number(code) < UA_UNCERTAIN;
    }
    if (codes.stream().anyMatch(code -> code.length() > 2 && Double.isNaN(number(code)))) {
      // Words such as Running and Idle say nothing against a value.
      return code -> !QualityText.saysFaulty(code);
    }
    return switch (polarity) {
      case GOOD -> code -> Math.abs(number(code)) == 1;
      case BAD -> code -> number(code) == 0;
      case UNSAID -> commonest(file, pool);
    };
  }

  private static Predicate<String> commonest(FileSurvey file, Map<String, Long> pool) {
    Map.Entry<String, Long> most =
        pool.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow();
    long all = pool.values().stream().mapToLong(Long::longValue).sum();
    if (most.getValue() < CLEAR_MAJORITY * all) {
      throw new InputException(
          "%s: %s has the codes %s, and none is plainly the good one; name those that are with --good-quality, or give --good-quality %s"
              .formatted(
                  file.name, Texts.quote(file.qualityHeader), Texts.list(pool.keySet()), ANY));
    }
    return code -> code.equalsIgnoreCase(most.getKey()) || number(code) == number(most.getKey());
  }

  /** OPC DA 3.0, 6.8: both quality bits of the lowest byte are set. HDA adds bits from the 17th. */
  private static boolean isOpcGood(String code) {
    double number = number(code);
    return number > 0 && number < UA_UNCERTAIN && ((long) number & 0xffc0) == 0xc0;
  }

  private static double number(String code) {
    String lower = code.toLowerCase(Locale.ROOT);
    if (lower.matches("0x\\p{XDigit}{1,8}")) {
      return (double) Long.parseLong(lower.substring(2), 16);
    }
    return switch (lower) {
      case "true", "t", "yes", "y", "wahr" -> 1;
      case "false", "f", "no", "n", "falsch" -> 0;
      default -> NumberText.parse(code.replace(',', '.'), '.');
    };
  }

  private static Polarity polarity(FileSurvey file) {
    String key = Role.key(file.qualityHeader.replaceAll("[\\[(\\])]", " "));
    if (key.matches(".*(invalid|bad|questionable|fault|error)\\d*")) {
      return Polarity.BAD;
    }
    return key.matches(".*(valid|validity|good|ok)\\d*") ? Polarity.GOOD : Polarity.UNSAID;
  }
}
