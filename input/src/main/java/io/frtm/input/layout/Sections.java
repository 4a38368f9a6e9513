package io.frtm.input.layout;

import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Limits;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.NumberText;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table's rows, followed through the sections of its file. A section begins at a line such as
 * "[Data2]" or "Batch: B17". One that holds some other table is passed over.
 */
final class Sections {
  private static final int MAX_TITLE_ROWS = 50;
  private static final Pattern BATCH_LINE =
      Pattern.compile(
          "(?i)[#/=*\\- ]*(?:batch|lot|run|charge|experiment|trial|cycle)(?:[ _]?(?:id|no\\.?|nr\\.?|number|name|#))?"
              + "(?: *[:=\t] *\t?([^:\t]+?)| +(\\S*\\d\\S*))[=*\\-: ]*");
  private static final Pattern VAGUE_LINE = Pattern.compile("(?i)\\W*(experiment|trial|cycle).*");
  private static final Pattern BARE_ID = Pattern.compile("[A-Za-z][\\w.-]*\\d[\\w.-]*");

  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private final Source source;
  private final Set<String> names;
  private final int width;
  private final boolean bracketed;
  private final boolean titled;
  private final Deque<TableRow> ahead = new ArrayDeque<>();
  private String current = "";
  private long skipped;

  Sections(Source source, TableRow header, boolean hasBatchColumn) {
    this.source = source;
    names = namesIn(header);
    width = header.filledWidth();
    bracketed = source.above().stream().anyMatch(Sections::isBracketed);
    List<TableRow> above = source.above();
    for (int i = 0; i < above.size(); i++) {
      String name = nameIn(above.get(i), i + 1 == above.size() && current.isEmpty());
      current = name == null || (isVague(above.get(i)) && !current.isEmpty()) ? current : name;
    }
    titled =
        !hasBatchColumn
            && (!current.isEmpty()
                || source.preview().stream().limit(3).anyMatch(row -> nameIn(row, false) != null));
  }

  static boolean isBracketed(TableRow row) {
    return row.cell(0).startsWith("[") && row.cell(0).endsWith("]") && row.filledWidth() == 1;
  }

  /** The name of the section that the last row is in; empty if the file has no sections. */
  String current() {
    return current;
  }

  /** The lines that begin a section, and those of other tables. */
  long skipped() {
    return skipped;
  }

  @Nullable TableRow next() {
    TableRow row = take();
    while (row != null && (bracketed || titled) && opens(row)) {
      skipped++;
      row = take();
    }
    return row;
  }

  /** If the row begins a section, goes on to that section's header or first row of data. */
  private boolean opens(TableRow row) {
    String name = bracketed && !isBracketed(row) ? null : nameIn(row, true);
    if (name == null) {
      return false;
    }
    Deque<TableRow> titles = new ArrayDeque<>();
    TableRow next = take();
    while (next != null
        && titles.size() < MAX_TITLE_ROWS
        && !isHeader(next)
        && !isBracketed(next)
        && !(isData(next) && (!bracketed || titles.isEmpty()))) {
      titles.add(next);
      next = take();
    }
    boolean headed = next != null && isHeader(next);
    boolean foreign = bracketed && !headed && !titles.isEmpty();
    while (foreign && next != null && !isBracketed(next)) {
      skipped++;
      next = take();
    }
    if (next != null) {
      ahead.push(next);
    }
    for (TableRow title : titles) {
      String surer = headed && isVague(row) ? nameIn(title, false) : null;
      name = surer == null || isVague(title) ? name : surer;
    }
    if (headed || foreign) {
      skipped += titles.size();
    } else {
      titles.descendingIterator().forEachRemaining(ahead::push);
    }
    // A word alone on a line begins a section only above a header.
    boolean opened = headed || nameIn(row, false) != null;
    current = opened ? name : current;
    return opened;
  }

  private @Nullable String nameIn(TableRow row, boolean bareAllowed) {
    int filled = row.filledWidth();
    if (filled > 2 || row.cell(0).isEmpty() || NumberText.isDigit(row.cell(0).charAt(0))) {
      return null;
    }
    String text =
        isBracketed(row)
            ? row.cell(0).substring(1, row.cell(0).length() - 1)
            : filled == 1 ? row.cell(0) : row.cell(0) + "\t" + row.cell(1);
    if (text.length() > Limits.NAME_LENGTH || isHeader(row)) {
      return null;
    }
    Matcher batch = BATCH_LINE.matcher(text);
    if (batch.matches()) {
      return batch.group(batch.group(1) != null ? 1 : 2);
    }
    if (isBracketed(row)) {
      // Every file of such an archive has the same sections.
      return InputFiles.stem(source.name) + "." + text;
    }
    return bareAllowed && BARE_ID.matcher(text).matches() ? text : null;
  }

  /** An experiment may also be what several batches belong to. */
  private static boolean isVague(TableRow row) {
    return VAGUE_LINE.matcher(row.cell(0)).matches();
  }

  private boolean isHeader(TableRow row) {
    return row.filledWidth() > 1
        && 2 * namesIn(row).stream().filter(names::contains).count() > names.size();
  }

  private boolean isData(TableRow row) {
    return row.cells().length >= width
        && !row.cell(0).isEmpty()
        && NumberText.isDigit(row.cell(0).charAt(0));
  }

  private static Set<String> namesIn(TableRow row) {
    return Arrays.stream(row.cells())
        .filter(cell -> !cell.isEmpty())
        .map(name -> DIGITS.matcher(name).replaceAll(""))
        .filter(name -> name.chars().anyMatch(Character::isLetter))
        .collect(Collectors.toSet());
  }

  private @Nullable TableRow take() {
    return ahead.isEmpty() ? source.nextRow() : ahead.poll();
  }
}
