package io.frtm.input.table;

import io.frtm.core.data.Texts;
import io.frtm.input.table.Lines.TextLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * RFC 4180 records. Unlike a general CSV parser, it keeps each record's text, and a quote that is
 * never closed costs one line instead of swallowing the rest of the file.
 */
public final class CsvRows implements TableRows {
  private static final int MAX_LINES_PER_RECORD = 100;
  private static final String[] NO_CELLS = {};

  private enum Quoting {
    DONE,
    OPEN,
    BROKEN
  }

  private final Lines lines;
  private final char delimiter;
  private final List<String> cells = new ArrayList<>();
  private int width;

  /** Where the last search for a closing quote ended; no line is searched through twice. */
  private long triedUpTo;

  public CsvRows(Lines lines, char delimiter) {
    this.lines = lines;
    this.delimiter = delimiter;
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    TextLine line = lines.next();
    if (line == null) {
      return null;
    }
    TableRow row = single(line);
    if (row.flaw() == TableRow.Flaw.OPEN_QUOTE && line.number() >= triedUpTo) {
      TableRow joined = joinFollowing(line);
      return joined != null ? joined : row;
    }
    if (row.flaw() == TableRow.Flaw.NONE) {
      width = Math.max(width, row.cells().length);
    }
    return row;
  }

  /** Splits one line by itself, without reading on. */
  public TableRow single(TextLine line) {
    if (line.tooLong()) {
      return new TableRow(line.number(), NO_CELLS, line.text(), TableRow.Flaw.TOO_LONG);
    }
    TableRow.Flaw flaw =
        split(line.text(), false) == Quoting.DONE ? TableRow.Flaw.NONE : TableRow.Flaw.OPEN_QUOTE;
    return new TableRow(line.number(), cells.toArray(NO_CELLS), line.text(), flaw);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }

  private @Nullable TableRow joinFollowing(TextLine first) throws IOException {
    List<TextLine> taken = new ArrayList<>();
    String text = first.text();
    while (taken.size() < MAX_LINES_PER_RECORD && text.length() <= Lines.MAX_BYTES) {
      TextLine line = lines.next();
      if (line == null) {
        break;
      }
      taken.add(line);
      triedUpTo = line.number();
      text = text + "\n" + line.text();
      Quoting split = line.tooLong() ? Quoting.BROKEN : split(text, true);
      if (split == Quoting.DONE) {
        return new TableRow(first.number(), cells.toArray(NO_CELLS), text, TableRow.Flaw.NONE);
      }
      if (split == Quoting.BROKEN || looksLikeRecord(line.text())) {
        break;
      }
    }
    lines.handBack(taken);
    return null;
  }

  private boolean looksLikeRecord(String line) {
    return width > 1 && line.chars().filter(c -> c == delimiter).count() == width - 1;
  }

  private Quoting split(String text, boolean strict) {
    cells.clear();
    int at = 0;
    while (at <= text.length()) {
      while (at < text.length() && isPadding(text.charAt(at))) {
        at++;
      }
      int end = cellEnd(text, at);
      if (text.startsWith("\"", at)) {
        int close = closingQuote(text, at + 1);
        if (close < 0) {
          return Quoting.OPEN;
        }
        end = cellEnd(text, close + 1);
        if (Texts.trim(text.substring(close + 1, end)).isEmpty()) {
          add(text.substring(at + 1, close).replace("\"\"", "\""));
        } else if (strict) {
          return Quoting.BROKEN;
        } else {
          add(text.substring(at, end));
        }
      } else {
        add(text.substring(at, end));
      }
      at = end + 1;
    }
    return Quoting.DONE;
  }

  private boolean isPadding(char c) {
    return c == ' ' || (c == '\t' && delimiter != '\t');
  }

  private int cellEnd(String text, int from) {
    int end = text.indexOf(delimiter, from);
    return end < 0 ? text.length() : end;
  }

  private static int closingQuote(String text, int from) {
    int quote = text.indexOf('"', from);
    while (quote >= 0 && text.startsWith("\"", quote + 1)) {
      quote = text.indexOf('"', quote + 2);
    }
    return quote;
  }

  private void add(String cell) {
    cells.add(SpreadsheetText.unguard(Texts.trim(cell)));
  }
}
