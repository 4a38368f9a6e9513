package io.frtm.input.layout;

import static io.frtm.input.layout.Layout.NONE;

import io.frtm.input.text.NumberText;
import io.frtm.input.text.QualityText;
import io.frtm.input.text.SituationText;
import io.frtm.input.text.VariableNames;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds, for each column of values, the column that says whether they are good. */
final class QualityColumns {
  private static final int MAX_CODES = 12;
  private static final String LONG_WORDS =
      "(?:opc|data)?[ _]?(?:quality|qualität|status|validity|questionable)(?:[ _]?(?:code|flag))?";
  private static final String SHORT_WORDS =
      "(?:is[ _]?)?(?:valid|invalid|good|bad|ok)|flag|qc|qf|q|qual|sts|error|fault";
  private static final String APART = "[ _.:/\\-(\\[]+";

  /** As in "temp quality", "temp_Q", "Status" or, as pandas numbers a twin, "Status.1". */
  private static final Pattern AFTER =
      Pattern.compile(
          "(?:(.*?)(?:%s)?%s|(?:(.*?)%s)?(?:%s))[)\\]]?(?:[._ ]?\\d+)?"
              .formatted(APART, LONG_WORDS, APART, SHORT_WORDS));

  private static final Pattern BEFORE =
      Pattern.compile("(?:%s|qc|qf|q|flag|valid)%s(.+?)[)\\]]?".formatted(LONG_WORDS, APART));

  private final ColumnNames names;
  private final Preview preview;
  private final int[] quality;

  private QualityColumns(ColumnNames names, Preview preview) {
    this.names = names;
    this.preview = preview;
    quality = new int[names.all().size()];
    Arrays.fill(quality, NONE);
  }

  static int[] ofTags(ColumnNames names, Preview preview, int value, IntPredicate free) {
    QualityColumns columns = new QualityColumns(names, preview);
    List<String> candidates =
        IntStream.range(0, names.all().size())
            .mapToObj(column -> free.test(column) ? names.get(column) : "")
            .toList();
    int named = Role.QUALITY.find(candidates);
    columns.quality[value] =
        named != NONE
            ? named
            : IntStream.range(0, candidates.size())
                .filter(column -> !stem(candidates.get(column)).equals(candidates.get(column)))
                .filter(column -> stem(candidates.get(column)).matches("|value|data|tag"))
                .filter(columns::holdsCodes)
                .findFirst()
                .orElse(NONE);
    return columns.quality;
  }

  static int[] ofVariables(ColumnNames names, Preview preview, int batch, IntPredicate free) {
    QualityColumns columns = new QualityColumns(names, preview);
    columns.findOwn(free);
    if (Arrays.stream(columns.quality).allMatch(column -> column == NONE)) {
      columns.findCommon(batch, free);
    }
    return columns.quality;
  }

  private void findOwn(IntPredicate free) {
    Map<String, Integer> owners = new HashMap<>();
    String[] stems = new String[quality.length];
    for (int column = 0; column < stems.length; column++) {
      stems[column] = stem(names.get(column));
      if (stems[column].equals(names.get(column)) && free.test(column)) {
        owners.putIfAbsent(ownerKey(names.get(column)), column);
      }
    }
    long bare = Arrays.stream(stems).filter(String::isEmpty).count() - blanks();
    long all = IntStream.range(0, stems.length).filter(i -> !stems[i].equals(names.get(i))).count();
    for (int column = 1; column < stems.length; column++) {
      if (stems[column].equals(names.get(column)) || !free.test(column)) {
        continue;
      }
      // A bare "Status" after each value belongs to the column before it.
      int owner =
          !stems[column].isEmpty()
              ? owners.getOrDefault(ownerKey(stems[column]), NONE)
              : bare > 1 && free.test(column - 1) ? column - 1 : NONE;
      if (owner != NONE && holdsCodes(column) && (all > 1 || isPlainlyQuality(column))) {
        quality[owner] = column;
      }
    }
  }

  private long blanks() {
    return names.all().stream().filter(String::isEmpty).count();
  }

  /** One column for the whole row. It may also grade the batch, so its cells must bear it out. */
  private void findCommon(int batch, IntPredicate free) {
    int common = Role.QUALITY.find(names.all());
    if (common == NONE || !free.test(common) || !holdsCodes(common)) {
      return;
    }
    String firstBatch = preview.cells(batch).findFirst().orElse("");
    List<String> codes =
        preview.rows.stream()
            .filter(row -> row.cell(batch).equals(firstBatch))
            .map(row -> row.cell(common))
            .toList();
    if (names.key(common).contains("valid")
        || codes.contains("192")
        || (codes.stream().anyMatch(QualityText::saysGood)
            && (names.key(common).contains("quality")
                || codes.stream().anyMatch(QualityText::saysBad))
            && (batch == NONE || codes.stream().distinct().count() > 1))) {
      Arrays.setAll(quality, column -> column != common && free.test(column) ? common : NONE);
    }
  }

  /** The name of what a column qualifies: empty if it does not say, and unchanged if nothing. */
  private static String stem(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    Matcher after = AFTER.matcher(lower);
    if (after.matches()) {
      return after.group(1) != null ? after.group(1) : after.group(2) != null ? after.group(2) : "";
    }
    Matcher before = BEFORE.matcher(lower);
    return before.matches() ? before.group(1) : name;
  }

  private static String ownerKey(String name) {
    return Role.key(VariableNames.withoutValueWord(VariableNames.withoutUnit(name)));
  }

  private boolean holdsCodes(int column) {
    List<String> codes = preview.cells(column).distinct().toList();
    // An error that is not just 0 or 1 is a controller's, or a measurement's.
    return codes.size() <= (names.key(column).endsWith("error") ? 2 : MAX_CODES)
        && codes.stream()
            .map(SituationText::name)
            .noneMatch(code -> code != null && code.matches("-?\\d*[.,]\\d+"));
  }

  /** A lone "pump status" of 0 and 1 says whether the pump runs. */
  private boolean isPlainlyQuality(int column) {
    return !names.key(column).matches(".*(status|fault|error)")
        || preview
            .cells(column)
            .anyMatch(
                code ->
                    code.equals("192")
                        || (!NumberText.isNumber(code)
                            && (QualityText.saysGood(code) || QualityText.saysBad(code))));
  }
}
