package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What each column under one header is for. A column that does not exist is -1. */
public final class Layout {
  public static final int NONE = -1;

  private static final Pattern MIDNIGHT = Pattern.compile("[T ]00:00(:00(\\.0+)?)?Z?$");

  public final List<String> names;

  /** The column of batch ids, or the last of those that together make one. */
  public final int batch;

  public final int time;

  /** The column whose dates go with the times of day in {@link #time}. */
  public final int date;

  public final int recipe;

  /** With one row per tag, the columns that name the tag; otherwise none. */
  public final int[] tags;

  public final int value;

  /** For each column, the column that says whether its value is good. */
  public final int[] quality;

  private final ColumnNames header;
  private final Preview preview;
  private final int[] batches;

  /** Wells are numbered alike on every plate, so the file's name goes before theirs. */
  private final String batchPrefix;

  /** The names of tags that the rows only number. */
  private final Map<String, String> legend;

  /** Takes the rows above the header, and the first rows below it. */
  Layout(
      String file, List<TableRow> above, TableRow row, List<TableRow> below, ReadOptions options) {
    names = names(row);
    header = new ColumnNames(names, file + ", line " + row.line());
    if (names.size() > Limits.COLUMNS) {
      throw error("the header has more than the limit of " + Texts.count(Limits.COLUMNS, "column"));
    }
    preview = new Preview(below, names.size());
    batches = options.batchPerFile() ? new int[0] : batchColumns(options);
    batch = batches.length == 0 ? NONE : batches[batches.length - 1];
    boolean wells = batch != NONE && options.batchColumn() == null && is(Role.WELL, batch);
    batchPrefix = wells && batches.length == 1 ? InputFiles.stem(file) + "." : "";
    ClockColumns clock = new ClockColumns(header, preview, batch, options);
    time = clock.time;
    date = clock.date;
    recipe = Role.RECIPE.find(names);
    TagColumns perTag = new TagColumns(header, preview, column -> !placesRow(column), options);
    tags = perTag.tags;
    value = perTag.value;
    quality =
        isPerTag()
            ? QualityColumns.ofTags(header, preview, value, column -> !hasRole(column))
            : QualityColumns.ofVariables(header, preview, batch, column -> !hasRole(column));
    legend = isPerTag() ? legend(above) : Map.of();
    if (batch != NONE && batch == time) {
      throw error("one column cannot be both --batch-column and --time-column");
    }
    refuseTwin(time, "--time-column");
    refuseTwin(batch, "--batch-column");
  }

  /** The header's names; a name that spans lines is put on one. */
  public static List<String> names(TableRow header) {
    List<String> names = new ArrayList<>();
    int width = header.filledWidth();
    for (int column = 0; column < width; column++) {
      names.add(header.cell(column).replace('\n', ' '));
    }
    // NumPy and some loggers write the header as a comment.
    if (!names.isEmpty() && names.get(0).length() > 1 && names.get(0).startsWith("#")) {
      names.set(0, Texts.trim(names.get(0).substring(1)));
    }
    return names;
  }

  public boolean isPerTag() {
    return tags.length > 0;
  }

  public boolean hasRole(int column) {
    return placesRow(column)
        || column == value
        || Arrays.stream(tags).anyMatch(tag -> tag == column);
  }

  /** The columns without a role that hold text in the first rows. */
  public IntStream textColumns() {
    return preview.holding(Preview.Filling.TEXT).filter(column -> !hasRole(column));
  }

  boolean holdsNumbers(int column) {
    return preview.holds(column, Preview.Filling.NUMBER);
  }

  /** The row's batch id, or nothing if it has none. */
  public String batchId(TableRow row) {
    String id = joined(row, batches);
    return row.cell(batch).isEmpty() ? "" : batchPrefix.isEmpty() ? id : batchPrefix + id;
  }

  public String timeText(TableRow row) {
    if (date == NONE || row.cell(time).isEmpty()) {
      return row.cell(time);
    }
    String day = row.cell(date);
    // Databases and spreadsheets give a date a time of midnight.
    return (day.indexOf(':') < 0 ? day : MIDNIGHT.matcher(day).replaceFirst(""))
        + " "
        + row.cell(time);
  }

  public String tag(TableRow row) {
    String tag = joined(row, tags);
    return legend.getOrDefault(tag, tag);
  }

  public InputException error(String cause) {
    return header.error(cause);
  }

  private static String joined(TableRow row, int[] columns) {
    String text = columns.length == 0 ? "" : row.cell(columns[0]);
    for (int i = 1; i < columns.length; i++) {
      text = text + "." + row.cell(columns[i]);
    }
    return text;
  }

  private boolean is(Role role, int column) {
    return role.rank(names.get(column)) >= 0;
  }

  private boolean placesRow(int column) {
    return column == time
        || column == date
        || column == recipe
        || Arrays.stream(batches).anyMatch(part -> part == column);
  }

  /** Without an id, each well of a plate and each unit of an experiment is a batch. */
  private int[] batchColumns(ReadOptions options) {
    if (options.batchColumn() != null) {
      return header.allGiven(options.batchColumn(), "--batch-column");
    }
    int named = Role.BATCH.find(names);
    if (named != NONE) {
      return new int[] {named};
    }
    int experiment = Role.EXPERIMENT.find(names);
    int well = Role.WELL.find(names);
    int unit = well != NONE ? well : Role.UNIT.find(names);
    boolean measure = preview.cells(unit).anyMatch(MeasurementUnit::isUnmistakable);
    if (experiment != NONE && unit != NONE && !measure) {
      return new int[] {experiment, unit};
    }
    return preview.holds(well, Preview.Filling.TEXT) ? new int[] {well} : new int[0];
  }

  /** A table above the header that begins with the tag column and has the tags' names next. */
  private Map<String, String> legend(List<TableRow> above) {
    Map<String, String> named = new HashMap<>();
    boolean within = false;
    for (TableRow row : above) {
      within &= NumberText.isWhole(row.cell(0));
      if (within && !row.cell(1).isEmpty()) {
        // One filter may be read at two gains.
        boolean taken = named.containsValue(row.cell(1));
        named.put(row.cell(0), row.cell(1) + (taken ? " " + row.cell(0) : ""));
      }
      within |= row.cell(0).equals(names.get(tags[0])) && Role.key(row.cell(1)).endsWith("name");
    }
    return named;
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
