package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import org.jspecify.annotations.Nullable;

/** What the cells of one column, or the values of one tag, turned out to be. */
final class ColumnSurvey {
  final String name;

  /** Numbers that can only have a decimal point, such as 1.5 and 1,234,567. */
  final Sighting points = new Sighting();

  final Sighting commas = new Sighting();

  /** Numbers such as 1.234, whose mark is decimal or separates thousands. */
  final Sighting doubtfulPoints = new Sighting();

  final Sighting doubtfulCommas = new Sighting();

  /** Text that is no known marker: without a digit, and with one. */
  final Sighting words = new Sighting();

  final Sighting garbled = new Sighting();

  /** Numbers that loggers commonly write for "no value". */
  final Sighting placeholders = new Sighting();

  long numbers;
  long markers;

  /** Whether there are numbers such as 999, beside which 1,001 would be thousands. */
  private boolean hundreds;

  /** Why the column is no variable unless it is asked for, if its header says so. */
  @Nullable String purpose;

  boolean twinned;

  ColumnSurvey(String name) {
    this.name = name;
  }

  void add(String cell, long line, MissingMarkers missing) {
    double withPoint = NumberText.parse(cell, '.');
    int point = cell.lastIndexOf('.');
    boolean hasPoint = point >= 0;
    boolean hasComma = cell.indexOf(',') >= 0;
    // Most cells need no second reading: a point can only separate thousands before three digits.
    double withComma = hasPoint ? Double.NaN : withPoint;
    if (hasComma || (hasPoint && point == cell.length() - 4)) {
      withComma = NumberText.parse(cell, ',');
    }
    if (Double.isNaN(withPoint) && Double.isNaN(withComma)) {
      addText(cell, line, missing);
      return;
    }
    double number = Double.isNaN(withPoint) ? withComma : withPoint;
    if (Double.isNaN(missing.filter(number))) {
      markers++;
      return;
    }
    numbers++;
    if (Double.isNaN(withComma)) {
      points.add(cell, line);
    } else if (Double.isNaN(withPoint)) {
      commas.add(cell, line);
    } else if (hasPoint || hasComma) {
      (hasPoint ? doubtfulPoints : doubtfulCommas).add(cell, line);
    } else {
      hundreds |= Math.abs(number) >= 100;
    }
    if (number == -9999 || number == -99999 || number == -999.25 || Math.abs(number) >= 1e30) {
      placeholders.add(cell, line);
    }
  }

  void addText(String cell, long line, MissingMarkers missing) {
    if (missing.matches(cell)) {
      markers++;
    } else {
      (cell.chars().anyMatch(Character::isDigit) ? garbled : words).add(cell, line);
    }
  }

  long texts() {
    return words.count + garbled.count;
  }

  /** Words may be a historian's states, however many; text with digits is more likely a code. */
  boolean isNumeric() {
    return numbers > garbled.count && 10 * numbers > words.count;
  }

  /**
   * The decimal mark, from this column if it shows one, or else from the rest of the file.
   *
   * @param fileMark the mark that all telling columns of the file share, if they do
   * @param delimiter the file's; a semicolon is the mark of regions that write decimal commas
   */
  char decimalMark(String file, @Nullable Character fileMark, char delimiter) {
    if (points.seen() && commas.seen()) {
      throw askForMark(file, "has both " + points + " and " + commas);
    }
    if (points.seen() || commas.seen()) {
      return points.seen() ? '.' : ',';
    }
    if (fileMark != null) {
      return fileMark;
    }
    if (delimiter == ';' && doubtfulCommas.seen() && !doubtfulPoints.seen() && !hundreds) {
      return ',';
    }
    if (doubtfulCommas.seen() || (doubtfulPoints.seen() && delimiter == ';')) {
      Sighting doubtful = doubtfulCommas.seen() ? doubtfulCommas : doubtfulPoints;
      throw askForMark(file, "has " + doubtful + ", which may be a decimal or thousands");
    }
    return '.';
  }

  /** The numbers that do not fit the mark, and so are gaps. */
  Sighting misfits(char decimalMark) {
    return decimalMark == '.' ? commas : points;
  }

  private InputException askForMark(String file, String finding) {
    return new InputException(
        file
            + ": "
            + Texts.quote(name)
            + " "
            + finding
            + "; give --decimal point or --decimal comma");
  }
}
