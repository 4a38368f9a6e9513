package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What each column under one header is for. A column that does not exist is -1. */
public final class Layout {
  public static final int NONE = -1;

  public final List<String> names;
  public final int batch;
  public final int time;

  /** The column whose dates go with the times of day in {@link #time}. */
  final int date;

  public final int recipe;

  /** With one row per tag, the columns that name the tag; otherwise none. */
  public final int[] tags;

  public final int value;

  /** For each column, the column that says whether its value is good. */
  public final int[] quality;

  private final String place;
  private final List<TableRow> preview;

  /** The preview is the first rows below the header. */
  public Layout(String file, TableRow header, List<TableRow> preview, ReadOptions options) {
    this.place = file + ", line " + header.line();
    this.preview = preview;
    names = names(header);
    if (names.size() > Limits.COLUMNS) {
      throw error("the header has more than the limit of " + Texts.count(Limits.COLUMNS, "column"));
    }
    batch =
        options.batchPerFile() ? NONE : column(Role.BATCH, options.batchColumn(), "--batch-column");
    int[] timeColumns = timeColumns(options.timeColumn());
    time = timeColumns[timeColumns.length - 1];
    date = timeColumns.length > 1 ? timeColumns[0] : dateBeside(time);
    recipe = Role.RECIPE.find(names);
    int valueColumn = column(Role.VALUE, options.valueColumn(), "--value-column");
    tags = tagColumns(valueColumn, options);
    value = tags.length > 0 ? valueColumn : NONE;
    quality = qualityColumns();
    if (batch != NONE && batch == time) {
      throw error("one column cannot be both --batch-column and --time-column");
    }
    refuseTwin(time, "--time-column");
    refuseTwin(batch, "--batch-column");
  }

  /** The header's names; a name that spans lines is put on one. */
  public static List<String> names(TableRow header) {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < header.filledWidth(); column++) {
      names.add(header.cell(column).replace('\n', ' '));
    }
    // NumPy and some loggers write the header as a comment.
    if (!names.isEmpty() && names.get(0).length() > 1 && names.get(0).startsWith("#")) {
      names.set(0, Texts.trim(names.get(0).substring(1)));
    }
    return names;
  }

  /** The position of the column that an option names. */
  static int given(String name, String option, List<String> names, String place) {
    int found = VariableNames.positions(List.of(name), names)[0];
    if (found < 0) {
      throw new InputException(
          place + ": " + option + " " + Texts.quote(name) + " is not among " + Texts.list(names));
    }
    return found;
  }

  public boolean isPerTag() {
    return tags.length > 0;
  }

  public boolean hasRole(int column) {
    return column == batch
        || column == time
        || column == date
        || column == recipe
        || column == value
        || Arrays.stream(tags).anyMatch(tag -> tag == column);
  }

  public String timeText(TableRow row) {
    return date == NONE || row.cell(time).isEmpty()
        ? row.cell(time)
        : row.cell(date) + " " + row.cell(time);
  }

  public String tag(TableRow row) {
    String tag = row.cell(tags[0]);
    for (int i = 1; i < tags.length; i++) {
      tag = tag + "." + row.cell(tags[i]);
    }
    return tag;
  }

  public InputException error(String cause) {
    return new InputException(place + ": " + cause);
  }

  private int column(Role role, @Nullable String given, String option) {
    return given == null ? role.find(names) : given(given, option, names, place);
  }

  private int[] columns(String given, String option) {
    List<String> parts = names.contains(given) ? List.of(given) : List.of(given.split(",", -1));
    return parts.stream().mapToInt(part -> given(part, option, names, place)).toArray();
  }

  private int[] timeColumns(@Nullable String given) {
    if (given == null) {
      return new int[] {guessTime()};
    }
    if (given.equals("none") && !names.contains(given)) {
      return new int[] {NONE};
    }
    int[] columns = columns(given, "--time-column");
    if (columns.length > 2) {
      throw error("--time-column takes one column, or a date and a time column");
    }
    return columns;
  }

  private int guessTime() {
    int named = Role.TIME.find(names);
    if (named != NONE && (!holds(named, TimeText.Form.CLOCK) || dateBeside(named) != NONE)) {
      return named;
    }
    int[] dated = holding(TimeText.Form.DATE);
    if (named != NONE) {
      // A full timestamp says more than a time of day.
      return Arrays.stream(dated)
          .filter(column -> Role.TIME.rank(names.get(column)) >= 0)
          .findFirst()
          .orElse(named);
    }
    int[] clocks = holding(TimeText.Form.CLOCK);
    int[] found = clocks.length == 1 && dateBeside(clocks[0]) != NONE ? clocks : dated;
    found = found.length == 0 ? clocks : found;
    if (found.length > 1) {
      List<String> candidates = Arrays.stream(found).mapToObj(names::get).toList();
      throw error(Texts.list(candidates) + " all hold times; pick one with --time-column");
    }
    return found.length == 1 ? found[0] : names.indexOf("t");
  }

  private int dateBeside(int clock) {
    if (clock == NONE || !holds(clock, TimeText.Form.CLOCK)) {
      return NONE;
    }
    int named = Role.DATE.find(names);
    return named != NONE && named != clock ? named : NONE;
  }

  private int[] holding(TimeText.Form form) {
    return IntStream.range(0, names.size())
        .filter(column -> column != batch && holds(column, form))
        .toArray();
  }

  private boolean holds(int column, TimeText.Form form) {
    TimeText fields = new TimeText();
    int balance = 0;
    for (TableRow row : preview.subList(0, Math.min(preview.size(), 20))) {
      String cell = row.cell(column);
      if (fields.read(cell) == form) {
        balance++;
      } else if (NumberText.isNumber(cell)) {
        balance--;
      }
    }
    return balance > 0;
  }

  private int[] tagColumns(int valueColumn, ReadOptions options) {
    if (options.tagColumn() != null) {
      if (valueColumn == NONE) {
        throw error("no column holds the tags' values; name it with --value-column");
      }
      return columns(options.tagColumn(), "--tag-column");
    }
    int tag = Role.TAG.find(names);
    if (tag == NONE && options.valueColumn() != null) {
      throw error("no column holds the tags' names; name it with --tag-column");
    }
    if (tag == NONE || valueColumn == NONE || tag == batch || holdsMeasurements(tag)) {
      return new int[0];
    }
    // InfluxDB users often make a measurement of each tag, and call its only field "value".
    int measurement = names.indexOf("_measurement");
    boolean byMeasurement =
        measurement != NONE && !preview.isEmpty() && preview.get(0).cell(tag).equals("value");
    return new int[] {byMeasurement ? measurement : tag};
  }

  /** A variable may be called "signal" too. Channels may be numbered, but not with fractions. */
  private boolean holdsMeasurements(int column) {
    return preview.stream()
            .map(row -> row.cell(column))
            .filter(cell -> NumberText.isNumber(cell) && !NumberText.isWhole(cell))
            .count()
        > preview.size() / 2;
  }

  private int[] qualityColumns() {
    int[] columns = new int[names.size()];
    Arrays.fill(columns, NONE);
    if (isPerTag()) {
      columns[value] = Role.QUALITY.find(names);
      return columns;
    }
    List<String> keys = names.stream().map(Role::key).toList();
    for (int column = 0; column < columns.length; column++) {
      for (String suffix : List.of("quality", "status")) {
        String key = keys.get(column);
        if (key.endsWith(suffix)) {
          // A bare "Status" after each value belongs to the column before it.
          boolean repeated = keys.indexOf(key) != keys.lastIndexOf(key);
          String stem = key.substring(0, key.length() - suffix.length());
          int owner = !stem.isEmpty() ? keys.indexOf(stem) : repeated ? column - 1 : NONE;
          if (owner >= 0 && !hasRole(owner)) {
            columns[owner] = column;
          }
        }
      }
    }
    return columns;
  }

  private void refuseTwin(int column, String option) {
    if (column == NONE) {
      return;
    }
    String name = names.get(column);
    if (!name.isEmpty() && names.indexOf(name) != names.lastIndexOf(name)) {
      throw error(
          "two columns are called "
              + Texts.quote(name)
              + "; rename one, and pick it with "
              + option);
    }
  }
}
