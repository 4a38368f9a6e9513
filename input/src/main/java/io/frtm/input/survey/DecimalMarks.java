package io.frtm.input.survey;

import java.util.Collection;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides the decimal mark of each column of one file. */
public final class DecimalMarks {
  private final String file;
  private final char delimiter;
  private final boolean workbook;
  private final @Nullable Character given;

  /** The mark that all telling columns share, if they do. */
  private final @Nullable Character shared;

  public DecimalMarks(
      String file,
      Collection<ColumnSurvey> columns,
      char delimiter,
      boolean workbook,
      @Nullable Character given) {
    this.file = file;
    this.delimiter = delimiter;
    this.workbook = workbook;
    this.given = given;
    boolean points = columns.stream().anyMatch(each -> each.isNumeric() && each.points.seen());
    boolean commas = columns.stream().anyMatch(each -> each.isNumeric() && each.commas.seen());
    shared = points == commas ? null : Character.valueOf(points ? '.' : ',');
  }

  DecimalMarks(FileSurvey file) {
    this(
        file.name,
        Stream.concat(file.columns.values().stream(), Stream.of(file.times.numbers)).toList(),
        file.delimiter,
        file.workbook,
        // A message's numbers are JSON's.
        file.layout == null ? Character.valueOf('.') : file.options.decimalMark());
  }

  /** Throws if nothing tells the mark and it matters. */
  public char of(ColumnSurvey column) {
    // A workbook's number cells have a point whatever the region; only text cells can have commas.
    if (workbook && !column.commas.seen() && !column.doubtfulCommas.seen()) {
      return '.';
    }
    if (given != null) {
      return given;
    }
    boolean unquotedPoints = delimiter == ',' && !column.doubtfulCommas.seen();
    return column.decimalMark(file, unquotedPoints ? Character.valueOf('.') : shared, delimiter);
  }
}
