package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.CsvRows;
import io.frtm.input.table.FileBytes;
import io.frtm.input.table.Lines;
import io.frtm.input.table.Lines.TextLine;
import io.frtm.input.table.TableRow;
import io.frtm.input.table.TableRows;
import io.frtm.input.table.Workbook;
import io.frtm.input.text.VariableNames;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An open file: its format recognised, and for a table its delimiter, sheet and header found. */
public final class Source implements AutoCloseable {
  private static final int HEAD_ROWS = 300;
  private static final int HEAD_CHARACTERS = 2 << 20;
  private static final String DELIMITERS = ",;\t|";

  public final String name;
  private final ReadOptions options;
  private final Deque<Closeable> resources = new ArrayDeque<>();
  private final Deque<TableRow> ahead = new ArrayDeque<>();
  private List<TableRow> above = List.of();
  private @Nullable Lines lines;
  private @Nullable TableRows rows;
  private @Nullable TableRow header;
  private @Nullable String chosenSheet;
  private boolean json;
  private char delimiter;

  private Source(String name, ReadOptions options) {
    this.name = name;
    this.options = options;
  }

  public static Source open(InputFile file, ReadOptions options) {
    Source source = new Source(file.name(), options);
    try {
      source.start(FileBytes.of(file.name(), file.open()));
      return source;
    } catch (IOException failure) {
      source.close();
      throw InputFiles.unreadable(file.name(), failure);
    } catch (InputException failure) {
      source.close();
      throw failure;
    }
  }

  public boolean isJsonLines() {
    return json;
  }

  /** The table's header, or null for JSON Lines and for an empty file. */
  public @Nullable TableRow header() {
    return header;
  }

  /** The rows above the header that are not blank. */
  public List<TableRow> above() {
    return above;
  }

  /** The first rows below the header; they are still to be read. */
  List<TableRow> preview() {
    return List.copyOf(ahead);
  }

  public boolean isWorkbook() {
    return lines == null;
  }

  public char delimiter() {
    return delimiter;
  }

  /** The sheet that is read, if there were others to choose from. */
  public @Nullable String chosenSheet() {
    return chosenSheet;
  }

  public long firstWindowsLine() {
    return lines == null ? 0 : lines.firstWindowsLine();
  }

  /** The table's next row that is not blank. */
  public @Nullable TableRow nextRow() {
    try {
      return ahead.isEmpty() ? nextFilled(Objects.requireNonNull(rows)) : ahead.poll();
    } catch (IOException failure) {
      throw InputFiles.unreadable(name, failure);
    }
  }

  /** The next line that is not blank. */
  public @Nullable TextLine nextLine() {
    try {
      Lines open = Objects.requireNonNull(lines);
      TextLine line = open.next();
      while (line != null && !line.tooLong() && Texts.trim(line.text()).isEmpty()) {
        line = open.next();
      }
      return line;
    } catch (IOException failure) {
      throw InputFiles.unreadable(name, failure);
    }
  }

  @Override
  public void close() {
    try {
      while (!resources.isEmpty()) {
        resources.pop().close();
      }
    } catch (IOException failure) {
      throw InputFiles.unreadable(name, failure);
    }
  }

  private void start(FileBytes content) throws IOException {
    resources.push(content);
    if (content.isZip()) {
      Workbook book = content.workbook();
      resources.push(book);
      findHeader(book.rows(chooseSheet(book)));
      return;
    }
    Lines text = content.lines(options.encoding());
    lines = text;
    List<TextLine> head = new ArrayList<>();
    for (int size = 0; head.size() < HEAD_ROWS && size < HEAD_CHARACTERS; ) {
      TextLine line = nextLine();
      if (line == null) {
        break;
      }
      head.add(line);
      size += line.text().length();
    }
    text.handBack(head);
    json = isJson(head);
    if (!json) {
      delimiter = options.delimiter() != null ? options.delimiter() : chooseDelimiter(text, head);
      findHeader(new CsvRows(text, delimiter));
    }
  }

  private boolean isJson(List<TextLine> head) {
    String first = head.isEmpty() ? "" : Texts.trim(head.get(0).text());
    if (first.equals("[") || first.equals("{") || first.matches("\\[\\s*\\{.*")) {
      throw new InputException(
          name
              + ", line "
              + head.get(0).number()
              + ": this is one JSON document, not JSON Lines;"
              + " write one object per line, for example with jq -c '.[]'");
    }
    long objects = head.stream().filter(line -> Texts.trim(line.text()).startsWith("{")).count();
    return first.startsWith("{\"") || 2 * objects > head.size();
  }

  private char chooseDelimiter(Lines text, List<TextLine> head) {
    if (!head.isEmpty() && head.get(0).text().matches("(?i)sep=.")) {
      return head.get(0).text().charAt("sep=".length());
    }
    char best = ',';
    long bestScore = 0;
    for (int i = 0; i < DELIMITERS.length(); i++) {
      CsvRows trial = new CsvRows(text, DELIMITERS.charAt(i));
      long score = HeaderSearch.in(head.stream().map(trial::single).toList(), options).score();
      if (score > bestScore) {
        best = DELIMITERS.charAt(i);
        bestScore = score;
      }
    }
    return best;
  }

  private String chooseSheet(Workbook book) throws IOException {
    List<String> sheets = book.sheets(options.sheet() != null);
    if (options.sheet() != null) {
      int found = VariableNames.positions(List.of(options.sheet()), sheets)[0];
      if (found < 0) {
        throw new InputException(
            name
                + ": --sheet "
                + Texts.quote(options.sheet())
                + " is not among "
                + Texts.list(sheets));
      }
      return sheets.get(found);
    }
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    List<String> tables = new ArrayList<>();
    for (String sheet : sheets) {
      try (TableRows trial = book.rows(sheet)) {
        if (HeaderSearch.in(head(trial), options).namesRole()) {
          tables.add(sheet);
        }
      }
    }
    if (tables.size() != 1) {
      throw new InputException(
          name + ": the workbook has the sheets " + Texts.list(sheets) + "; pick one with --sheet");
    }
    chosenSheet = tables.get(0);
    return chosenSheet;
  }

  private void findHeader(TableRows table) throws IOException {
    rows = table;
    resources.push(table);
    List<TableRow> head = head(table);
    if (head.isEmpty()) {
      return;
    }
    int index = HeaderSearch.in(head, options).index();
    if (index < 0 || head.get(index).filledWidth() < 2) {
      TableRow first = head.get(0);
      String cause =
          switch (first.flaw()) {
            case TOO_LONG -> Problem.TOO_LONG.detail();
            case OPEN_QUOTE -> "a quote in the header is never closed";
            case NONE ->
                "found no header that names two or more columns; the file begins "
                    + Texts.quote(first.text())
                    + ". Add a header, or give --delimiter";
          };
      throw new InputException(name + ", line " + first.line() + ": " + cause);
    }
    header = head.get(index);
    above = head.subList(0, index);
    ahead.addAll(head.subList(index + 1, head.size()));
  }

  private static List<TableRow> head(TableRows table) throws IOException {
    List<TableRow> head = new ArrayList<>();
    for (int size = 0; head.size() < HEAD_ROWS && size < HEAD_CHARACTERS; ) {
      TableRow row = nextFilled(table);
      if (row == null) {
        break;
      }
      head.add(row);
      size += row.text().length();
    }
    return head;
  }

  private static @Nullable TableRow nextFilled(TableRows table) throws IOException {
    TableRow row = table.next();
    while (row != null && row.isBlank()) {
      row = table.next();
    }
    return row;
  }
}
