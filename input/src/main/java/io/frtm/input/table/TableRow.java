package io.frtm.input.table;

/**
 * One record of a table.
 *
 * @param line where it begins, counted from 1
 * @param cells trimmed and unquoted
 * @param text the record as it was written
 */
public record TableRow(long line, String[] cells, String text, Flaw flaw) {
  /** Why a record could not be split into cells. */
  public enum Flaw {
    NONE,
    OPEN_QUOTE,
    TOO_LONG
  }

  /** The cell at a position, or an empty one where there is none. */
  public String cell(int column) {
    return column >= 0 && column < cells.length ? cells[column] : "";
  }

  /** The number of cells up to the last one that is not empty. */
  public int filledWidth() {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isEmpty()) {
      width--;
    }
    return width;
  }

  public boolean isBlank() {
    return flaw == Flaw.NONE && filledWidth() == 0;
  }
}
