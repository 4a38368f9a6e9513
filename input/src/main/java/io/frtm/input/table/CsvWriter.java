package io.frtm.input.table;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Writes CSV in which a spreadsheet runs no text as a formula, and which frtm reads back. */
public final class CsvWriter implements Closeable {
  private final Writer out;
  private boolean rowStarted;

  public CsvWriter(Writer out) {
    this.out = out;
  }

  public static CsvWriter create(Path file) throws IOException {
    return new CsvWriter(Files.newBufferedWriter(file));
  }

  public CsvWriter header(List<String> names) throws IOException {
    for (String name : names) {
      text(name);
    }
    return endRow();
  }

  public CsvWriter text(String text) throws IOException {
    String guarded = SpreadsheetText.guard(text);
    // Semicolons and tabs are the delimiter for spreadsheets in some regions.
    boolean quoted = guarded.chars().anyMatch(c -> "\",;\t\r\n#".indexOf(c) >= 0);
    return cell(quoted ? '"' + guarded.replace("\"", "\"\"") + '"' : guarded);
  }

  /** Writes the number so that it reads back exactly; NaN and infinities as an empty cell. */
  public CsvWriter number(double number) throws IOException {
    if (!Double.isFinite(number)) {
      return cell("");
    }
    boolean whole = number == Math.rint(number) && Math.abs(number) < 1e13;
    return cell(whole ? Long.toString((long) number) : Double.toString(number));
  }

  public CsvWriter endRow() throws IOException {
    out.write('\n');
    rowStarted = false;
    return this;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private CsvWriter cell(String cell) throws IOException {
    if (rowStarted) {
      out.write(',');
    }
    out.write(cell);
    rowStarted = true;
    return this;
  }
}
