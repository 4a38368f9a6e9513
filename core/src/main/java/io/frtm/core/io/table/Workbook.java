package io.frtm.core.io.table;

import io.frtm.core.data.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** An .xlsx file, read sheet by sheet without holding a sheet in memory. */
public final class Workbook implements Closeable {
  private final String name;
  private final Path copy;
  private final ReadableWorkbook book;

  private Workbook(String name, Path copy, ReadableWorkbook book) {
    this.name = name;
    this.copy = copy;
    this.book = book;
  }

  static Workbook open(String name, InputStream content) throws IOException {
    // A zip's directory is at its end, so the library needs a file or else all of it in memory.
    Path copy = Files.createTempFile("frtm-", ".xlsx");
    try {
      WorkbookLimits.copyAndCheck(name, content, copy);
      return new Workbook(
          name, copy, new ReadableWorkbook(copy.toFile(), new ReadingOptions(true, true)));
    } catch (IOException | RuntimeException failure) {
      Files.deleteIfExists(copy);
      throw damaged(name, failure);
    }
  }

  public List<String> sheets(boolean withHidden) {
    return book.getSheets()
        .filter(sheet -> withHidden || sheet.getVisibility() == SheetVisibility.VISIBLE)
        .map(Sheet::getName)
        .toList();
  }

  public Rows rows(String sheet) {
    try {
      return new SheetRows(book.findSheet(sheet).orElseThrow().openStream());
    } catch (IOException | RuntimeException failure) {
      throw damaged(name, failure);
    }
  }

  @Override
  public void close() throws IOException {
    try {
      book.close();
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  /** The library reports a damaged part by whichever unchecked exception it runs into. */
  private static InputException damaged(String name, Exception failure) {
    return failure instanceof InputException ours
        ? ours
        : new InputException(
            name + ": not a readable .xlsx workbook; it is damaged, or another kind of zip file",
            failure);
  }

  private final class SheetRows implements Rows {
    private final Stream<org.dhatim.fastexcel.reader.Row> stream;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final CellText cellText = new CellText(book.isDate1904());

    SheetRows(Stream<org.dhatim.fastexcel.reader.Row> stream) {
      this.stream = stream;
      this.rows = stream.iterator();
    }

    @Override
    public @Nullable Row next() {
      try {
        return rows.hasNext() ? convert(rows.next()) : null;
      } catch (RuntimeException failure) {
        throw damaged(name, failure);
      }
    }

    private Row convert(org.dhatim.fastexcel.reader.Row row) {
      String[] cells = new String[row.getCellCount()];
      long length = 0;
      for (int i = 0; i < cells.length; i++) {
        cells[i] = cellText.of(row.getCell(i));
        length += cells[i].length();
      }
      return length > Lines.MAX_BYTES
          ? new Row(row.getRowNum(), new String[0], "", Row.Flaw.TOO_LONG)
          : new Row(row.getRowNum(), cells, String.join(",", cells), Row.Flaw.NONE);
    }

    @Override
    public void close() {
      stream.close();
    }
  }
}
