package io.frtm.input.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet (ECMA-376, 18.3.1.73). Rows and cells need not state their positions. */
final class SheetRows implements TableRows {
  private static final int MAX_COLUMNS = 16_384;

  private final String file;
  private final XmlPart sheet;
  private final CellText cellText;
  private long number;

  SheetRows(String file, XmlPart sheet, CellText cellText) {
    this.file = file;
    this.sheet = sheet;
    this.cellText = cellText;
  }

  @Override
  public @Nullable TableRow next() {
    try {
      return sheet.nextItem("row", "worksheet") ? row() : null;
    } catch (XMLStreamException | NumberFormatException failure) {
      throw Workbook.damaged(file, failure);
    }
  }

  @Override
  public void close() throws IOException {
    sheet.close();
  }

  private TableRow row() throws XMLStreamException {
    String stated = sheet.attribute("r");
    number = stated.isEmpty() ? number + 1 : Long.parseLong(stated);
    List<String> cells = new ArrayList<>();
    long length = 0;
    while (sheet.nextWithin("row")) {
      if (sheet.is("c")) {
        int column = column(sheet.attribute("r"), cells.size());
        String cell = cellText.of(sheet.attribute("t"), sheet.attribute("s"), sheet.content());
        length += cell.length();
        if (length <= Lines.MAX_BYTES) {
          cells.addAll(Collections.nCopies(column - cells.size(), ""));
          cells.add(cell);
        }
      }
    }
    return length > Lines.MAX_BYTES
        ? new TableRow(number, new String[0], "", TableRow.Flaw.TOO_LONG)
        : new TableRow(
            number, cells.toArray(String[]::new), String.join(",", cells), TableRow.Flaw.NONE);
  }

  /** The position that a reference such as AB12 names, or without one the next free position. */
  private static int column(String reference, int next) throws XMLStreamException {
    int letters = 0;
    for (int i = 0; i < Math.min(reference.length(), 4) && reference.charAt(i) >= 'A'; i++) {
      letters = 26 * letters + (Character.toUpperCase(reference.charAt(i)) - 'A' + 1);
    }
    int column = letters == 0 ? next : letters - 1;
    if (column < next || column >= MAX_COLUMNS) {
      throw new XMLStreamException("misplaced cell " + reference);
    }
    return column;
  }
}
