package io.frtm.input.layout;

import static io.frtm.input.layout.Layout.NONE;

import io.frtm.input.layout.Preview.Filling;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** Finds out whether a table has one row per tag, and which columns hold tag and value. */
final class TagColumns {
  /** Tag columns beside which a vaguer header, such as "state", is the value. */
  private static final Set<String> TELLING_TAGS = Set.of("entityid", "filterset");

  /** None in a table with a column for each variable. */
  final int[] tags;

  final int value;
  private final ColumnNames names;
  private final Preview preview;
  private final IntPredicate free;

  /** Looks among the columns that are still {@code free} of a role. */
  TagColumns(ColumnNames names, Preview preview, IntPredicate free, ReadOptions options) {
    this.names = names;
    this.preview = preview;
    this.free = free;
    int namedValue =
        options.valueColumn() == null
            ? named(Role.VALUE)
            : names.given(options.valueColumn(), "--value-column");
    tags =
        options.tagColumn() == null
            ? guessTags(namedValue, options)
            : names.allGiven(options.tagColumn(), "--tag-column");
    value = tags.length == 0 ? NONE : namedValue != NONE ? namedValue : otherValue();
    if (tags.length == 0 && options.valueColumn() != null) {
      throw names.error("no column holds the tags' names; name it with --tag-column");
    }
  }

  private int[] guessTags(int namedValue, ReadOptions options) {
    int listing = listing(options.variables());
    int tag = listing != NONE ? listing : Role.TAG.find(names.all());
    if (tag == NONE || !free.test(tag) || holdsMeasurements(tag)) {
      return new int[0];
    }
    if (namedValue == NONE && listing == NONE && !TELLING_TAGS.contains(names.key(tag))) {
      return new int[0];
    }
    // InfluxDB users often make a measurement of each tag, and call its only field "value".
    int measurement = names.all().indexOf("_measurement");
    boolean byMeasurement =
        measurement != NONE && preview.cells(tag).limit(1).anyMatch("value"::equals);
    return new int[] {byMeasurement ? measurement : tag};
  }

  /** The column whose cells name variables that are needed and that no header names. */
  private int listing(List<String> wanted) {
    if (wanted.isEmpty() || namesAny(wanted, names.all())) {
      return NONE;
    }
    return preview
        .holding(Filling.TEXT)
        .filter(free)
        .filter(column -> namesAny(wanted, preview.cells(column).distinct().toList()))
        .findFirst()
        .orElse(NONE);
  }

  private static boolean namesAny(List<String> wanted, List<String> present) {
    return Arrays.stream(VariableNames.positionsDespiteUnits(wanted, present))
        .anyMatch(position -> position >= 0);
  }

  /** A header such as "reading" may also stand above labels; one that says "value" never does. */
  private int named(Role role) {
    int best = role.find(names.all());
    boolean labels = preview.holds(best, Filling.TEXT) && !names.key(best).contains("val");
    return labels ? NONE : best;
  }

  private int otherValue() {
    int vague = named(Role.RESULT);
    if (vague != NONE && Arrays.stream(tags).noneMatch(tag -> tag == vague)) {
      return vague;
    }
    int[] numeric =
        preview
            .holding(Filling.NUMBER)
            .filter(free)
            .filter(column -> Arrays.stream(tags).noneMatch(tag -> tag == column))
            .filter(column -> Role.QUALITY.rank(names.get(column)) < 0)
            .filter(column -> Role.INDEX.rank(names.get(column)) < 0)
            .toArray();
    if (numeric.length != 1) {
      throw names.error("no column plainly holds the tags' values; name it with --value-column");
    }
    return numeric[0];
  }

  /** A variable may be called "signal" too. Channels may be numbered, but not with fractions. */
  private boolean holdsMeasurements(int column) {
    return preview
            .cells(column)
            .filter(cell -> NumberText.isNumber(cell) && !NumberText.isWhole(cell))
            .count()
        > preview.rows.size() / 2;
  }
}
