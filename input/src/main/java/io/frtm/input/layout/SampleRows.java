package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.Reasons;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's rows of data: without comments and units, and each under its own header. */
public final class SampleRows {
  private static final int MAX_UNITS_ROWS = 6;

  /** A WinCC panel logs its own starts and stops as tags. */
  private static final String RUNTIME_TAG = "$RT_";

  private static final MissingMarkers MARKERS = new MissingMarkers(List.of());

  private final Source source;
  private final TableBody body;
  private final ReadOptions options;
  private final List<TableRow> firstRows;
  private final TimeText fields = new TimeText();
  private final Set<String> titles = new HashSet<>();
  private final List<TableRow> units = new ArrayList<>();
  private Layout layout;
  private TableRow header;
  private int unitsRowsAllowed = MAX_UNITS_ROWS;
  private long comments;
  private @Nullable TableRow pending;

  public SampleRows(Source source, ReadOptions options) {
    TableRow header = source.header();
    if (header == null) {
      throw new InputException(source.name + ": the file was emptied while it was being read");
    }
    this.source = source;
    this.options = options;
    body = new TableBody(source, header, options);
    this.header = body.header;
    firstRows = body.preview;
    layout = new Layout(source.name, source.above(), body.header, firstRows, options);
    source.above().forEach(row -> titles.add(row.text()));
  }

  /** The layout of the row last returned. It is a new object after a header that differs. */
  public Layout layout() {
    return layout;
  }

  /** The rows directly below the first header that were taken for units or descriptions. */
  public List<TableRow> units() {
    return units;
  }

  public long comments() {
    return comments + body.sections.skipped();
  }

  /** Whether the file has a time column for each tag, and is read as one row per tag. */
  public boolean hasOwnClocks() {
    return body.hasOwnClocks();
  }

  /** The batch of the row last returned: from its cells, else the given one, else its section. */
  public String batchId(TableRow row, @Nullable String fileId) {
    if (layout.batch != Layout.NONE) {
      return layout.batchId(row);
    }
    if (fileId != null) {
      return fileId;
    }
    String section = body.sections.current();
    return section.isEmpty() ? InputFiles.stem(source.name) : section;
  }

  public @Nullable TableRow next() {
    for (TableRow row = take(); row != null; row = take()) {
      if (layout.isPerTag() && row.cell(layout.tags[0]).startsWith(RUNTIME_TAG)) {
        comments++;
      } else if (isPlainData(row) || !skip(row)) {
        unitsRowsAllowed = 0;
        return row;
      }
    }
    return null;
  }

  /** What is wrong with the row apart from its time, if anything. */
  public @Nullable Problem problem(TableRow row) {
    if (row.flaw() == TableRow.Flaw.TOO_LONG) {
      return Problem.TOO_LONG;
    }
    if (row.flaw() == TableRow.Flaw.OPEN_QUOTE) {
      return new Problem(Reasons.MALFORMED_ROW, "a quote is never closed");
    }
    if (!fitsHeader(row)) {
      return new Problem(
          Reasons.MALFORMED_ROW,
          "the row has "
              + Texts.count(row.cells().length, "cell")
              + " and the header "
              + layout.names.size());
    }
    Problem problem = layout.batch == Layout.NONE ? null : Problem.withBatchId(layout.batchId(row));
    if (problem == null && layout.isPerTag()) {
      problem =
          row.cell(layout.tags[0]).isEmpty()
              ? new Problem(Reasons.MALFORMED_ROW, "the tag's name is missing")
              : Problem.withLength("tag's name", layout.tag(row));
    }
    return problem != null ? problem : Problem.withLength("recipe", row.cell(layout.recipe));
  }

  private @Nullable TableRow take() {
    TableRow row = pending != null ? pending : body.next();
    pending = null;
    return row;
  }

  /** A sheet leaves out empty cells at a row's end; in text, a short row may have lost any cell. */
  private boolean fitsHeader(TableRow row) {
    int width = layout.names.size();
    return row.filledWidth() > width
        ? endsInRemark(row, width)
        : row.cells().length >= width || source.isWorkbook();
  }

  /** Words past the last column are a remark, unless a stray delimiter may have pushed them out. */
  private boolean endsInRemark(TableRow row, int width) {
    return isTime(layout.timeText(row))
        && layout.holdsNumbers(width - 1)
        && IntStream.range(0, width)
            .filter(layout::holdsNumbers)
            .allMatch(column -> NumberText.isNumber(row.cell(column)))
        && Arrays.stream(row.cells(), width, row.filledWidth())
            .allMatch(
                cell -> cell.isEmpty() || (!NumberText.isNumber(cell) && !MARKERS.matches(cell)));
  }

  private boolean isPlainData(TableRow row) {
    String cell = row.cell(layout.time != Layout.NONE ? layout.time : layout.names.size() - 1);
    return unitsRowsAllowed == 0
        && !cell.isEmpty()
        && NumberText.isDigit(cell.charAt(0))
        && !row.text().startsWith("#")
        && !row.text().equals(header.text());
  }

  private boolean skip(TableRow row) {
    if (row.flaw() == TableRow.Flaw.TOO_LONG) {
      return false;
    }
    if (isHeader(row)) {
      changeHeader(row);
      return true;
    }
    boolean timed = layout.time != Layout.NONE && isTime(layout.timeText(row));
    if ((HeaderSearch.isComment(row) || titles.contains(row.text())) && !isSample(row, timed)) {
      comments++;
      return true;
    }
    if (!timed && unitsRowsAllowed > 0 && isUnits(row) && !namesBatch(row)) {
      unitsRowsAllowed--;
      if (units.size() < MAX_UNITS_ROWS) {
        units.add(row);
      }
      return true;
    }
    return false;
  }

  /** A sample may begin with # too, in an id such as #12 or a spreadsheet's error such as #N/A. */
  private boolean isSample(TableRow row, boolean timed) {
    if (row.cell(0).matches("#N/A|#[A-Z/0]+[!?]")) {
      return true;
    }
    boolean full = row.cells().length >= layout.names.size();
    return fitsHeader(row)
        && !row.text().startsWith("# ")
        && (timed || (full && Arrays.stream(row.cells()).anyMatch(NumberText::isNumber)));
  }

  private boolean isTime(String text) {
    return fields.read(text) != TimeText.Form.NONE || NumberText.isNumber(text);
  }

  /** The only number among units is the 1 of a quantity that has none. */
  private boolean isUnits(TableRow row) {
    boolean oneIsUnit = layout.time != Layout.NONE;
    return row.flaw() == TableRow.Flaw.NONE
        && row.filledWidth() <= layout.names.size()
        && Arrays.stream(row.cells())
            .noneMatch(cell -> isTime(cell) && !(oneIsUnit && cell.equals("1")));
  }

  /** A batch's first row may hold nothing but markers, and so look like units. */
  private boolean namesBatch(TableRow row) {
    String id = row.cell(layout.batch);
    return !id.isEmpty()
        && firstRows.stream()
            .anyMatch(other -> other.cell(layout.batch).equals(id) && !isUnits(other));
  }

  private boolean isHeader(TableRow row) {
    if (row.text().equals(header.text())) {
      return true;
    }
    if (layout.time == Layout.NONE && layout.batch == Layout.NONE) {
      return false;
    }
    boolean named = mentions(row, layout.time) && mentions(row, layout.batch);
    return named && row.filledWidth() > 1 && !HeaderSearch.isComment(row) && unitsRowsAllowed == 0;
  }

  private boolean mentions(TableRow row, int column) {
    return column == Layout.NONE
        || Arrays.stream(row.cells()).anyMatch(layout.names.get(column)::equalsIgnoreCase);
  }

  private void changeHeader(TableRow row) {
    unitsRowsAllowed = units.size();
    if (row.text().equals(header.text()) || Arrays.equals(row.cells(), header.cells())) {
      return;
    }
    TableRow below = body.next();
    pending = below;
    TableRow repaired = HeaderRepair.of(row, List.of(), List.of(), source.delimiter());
    List<TableRow> shown = below == null ? List.of() : List.of(below);
    boolean sameNames = Arrays.equals(repaired.cells(), header.cells());
    Layout next =
        sameNames ? layout : new Layout(source.name, source.above(), repaired, shown, options);
    if (next.isPerTag() != layout.isPerTag()
        || (next.batch == Layout.NONE) != (layout.batch == Layout.NONE)
        || (next.time == Layout.NONE) != (layout.time == Layout.NONE)) {
      throw next.error("a table of another shape begins here; put it in a file of its own");
    }
    header = repaired;
    layout = next;
  }
}
