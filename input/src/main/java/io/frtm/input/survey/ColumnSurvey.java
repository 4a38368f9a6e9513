package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.survey.FilePlan.Conversion;
import io.frtm.input.text.CellUnits;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the cells of one column, or the values of one tag, turned out to be. */
public final class ColumnSurvey {
  static final int EXAMPLES = 20;
  private static final int MAX_CELL_UNITS = 8;
  private static final int MAX_CODES = 200;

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
  private String lastUnitCell = "";

  /** A column of text mostly repeats the cell above. */
  private @Nullable String lastWord;

  /** The first different texts and whole numbers. */
  final Set<String> examples = new LinkedHashSet<>();

  /** The unit of measure that a row of units or a column of units gives, or nothing. */
  String statedUnit = "";

  /** Another unit that a column of units gives on some row, or nothing. */
  String conflictingUnit = "";

  /** How many numbers have each code beside them in a quality column. */
  final Map<String, long[]> codes = new HashMap<>();

  /** One for each of the file's first batches, if variables are to be chosen. */
  final List<Trend> trends = new ArrayList<>();

  /** How often each unit follows a number in its cell. */
  private final Map<String, Long> cellUnits = new LinkedHashMap<>();

  /** The numbers in those cells. */
  private @Nullable ColumnSurvey measured;

  public ColumnSurvey(String name) {
    this.name = name;
  }

  /** Returns the number, or one of two if the decimal mark is in doubt, or NaN. */
  public double add(String cell, long line, MissingMarkers missing) {
    if (cell.equals(lastWord)) {
      words.count++;
      return Double.NaN;
    }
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
      return addMeasured(cell, line, missing);
    }
    double number = Double.isNaN(withPoint) ? withComma : withPoint;
    if (Double.isNaN(missing.filter(number))) {
      markers++;
      return Double.NaN;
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
      addExample(cell);
    }
    if (number == -9999 || number == -99999 || number == -999.25 || Math.abs(number) >= 1e30) {
      placeholders.add(cell, line);
    }
    return number;
  }

  void addCode(String code) {
    if (codes.size() < MAX_CODES || codes.containsKey(code)) {
      codes.computeIfAbsent(code, first -> new long[1])[0]++;
    }
  }

  long numbersBeside(Set<String> badCodes) {
    return badCodes.stream().mapToLong(code -> codes.getOrDefault(code, new long[1])[0]).sum();
  }

  /** Takes a cell that may give the column's unit of measure. */
  void stateUnit(String cell) {
    if (cell.isEmpty() || cell.equals(lastUnitCell)) {
      return;
    }
    lastUnitCell = cell;
    String unit = VariableNames.unbracketed(cell);
    if (MeasurementUnit.of(unit) == null) {
      return;
    }
    if (statedUnit.isEmpty()) {
      statedUnit = unit;
    } else if (!Conversion.NONE.equals(Conversion.between(unit, statedUnit))) {
      conflictingUnit = unit;
    }
  }

  void forgetStatedUnit() {
    statedUnit = "";
    conflictingUnit = "";
  }

  Trend trend(int batch) {
    while (trends.size() <= batch) {
      trends.add(new Trend());
    }
    return trends.get(batch);
  }

  private double addMeasured(String cell, long line, MissingMarkers missing) {
    int unit = cellUnits.size() > MAX_CELL_UNITS ? -1 : CellUnits.start(cell);
    if (unit < 0) {
      return Double.NaN;
    }
    cellUnits.merge(cell.substring(unit), 1L, Long::sum);
    measured = measured == null ? new ColumnSurvey(name) : measured;
    return measured.add(CellUnits.number(cell, unit), line, missing);
  }

  private void addExample(String cell) {
    if (examples.size() < EXAMPLES && cell.length() <= Limits.NAME_LENGTH) {
      examples.add(cell);
    }
  }

  /** The survey as it is, or of the numbers alone if most cells add a unit of measure to one. */
  public ColumnSurvey settled() {
    ColumnSurvey bare = measured;
    String unit = cellUnit();
    boolean isUnit =
        MeasurementUnit.of(unit) != null || (cellUnits.size() == 1 && examples.size() > 2);
    if (bare == null
        || !isUnit
        || bare.numbers <= Math.max(numbers, garbled.count - bare.numbers)
        || cellUnits.keySet().stream().anyMatch(other -> Conversion.between(other, unit) == null)) {
      cellUnits.clear();
      return this;
    }
    bare.garbled.absorb(garbled);
    bare.garbled.count -= bare.numbers + bare.markers;
    bare.words.absorb(words);
    bare.points.absorb(points);
    bare.commas.absorb(commas);
    bare.numbers += numbers;
    bare.markers += markers;
    bare.cellUnits.putAll(cellUnits);
    bare.codes.putAll(codes);
    bare.trends.addAll(trends);
    bare.purpose = purpose;
    bare.twinned = twinned;
    return bare;
  }

  /** The unit that most cells have, or nothing. */
  String cellUnit() {
    return cellUnits.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse("");
  }

  /** The column's unit of measure, from its cells, a row of units or its name; or nothing. */
  String unit() {
    return !cellUnits.isEmpty()
        ? cellUnit()
        : !statedUnit.isEmpty() ? statedUnit : VariableNames.unitOf(name);
  }

  /** How to read the column so that its values are in the target unit, if they can be. */
  FilePlan.BoundColumn column(int variable, char decimalMark, String target) {
    Map<String, Conversion> conversions = new HashMap<>();
    cellUnits.keySet().forEach(unit -> conversions.put(unit, conversion(unit, target)));
    return new FilePlan.BoundColumn(variable, decimalMark, conversions, conversion(unit(), target));
  }

  private static Conversion conversion(String from, String to) {
    return Objects.requireNonNullElse(Conversion.between(from, to), Conversion.NONE);
  }

  /** Throws if the column cannot be read with this mark, and else tells of its odd cells. */
  public Optional<String> oddCells(String file, char mark) {
    String quoted = Texts.quote(name);
    Sighting misfits = misfits(mark);
    if (garbled.count > numbers + markers) {
      throw new InputException(
          "%s: %s mostly holds text that is no number, such as %s; correct it, or declare it with --missing"
              .formatted(file, quoted, garbled));
    }
    if (2 * misfits.count > numbers) {
      throw new InputException(
          file + ": " + quoted + " has " + misfits + ", which does not fit --decimal");
    }
    Sighting odd = misfits.seen() ? misfits : garbled.seen() ? garbled : words;
    return odd.seen()
        ? Optional.of(
            "%s has %s with text that is no number, read as gaps, such as %s"
                .formatted(quoted, Texts.count(texts() + misfits.count, "cell"), odd))
        : Optional.empty();
  }

  /** Tells of a number that loggers commonly write for no value, if the column has one. */
  public Optional<String> placeholder() {
    return placeholders.seen()
        ? Optional.of(
            "%s has %s; if it stands for no value, give --missing=%s"
                .formatted(Texts.quote(name), placeholders, placeholders.text))
        : Optional.empty();
  }

  void addText(String cell, long line, MissingMarkers missing) {
    if (missing.matches(cell)) {
      markers++;
    } else {
      boolean hasDigit = hasDigit(cell);
      (hasDigit ? garbled : words).add(cell, line);
      lastWord = hasDigit ? null : cell;
      addExample(cell);
    }
  }

  private static boolean hasDigit(String cell) {
    for (int i = 0; i < cell.length(); i++) {
      if (Character.isDigit(cell.charAt(i))) {
        return true;
      }
    }
    return false;
  }

  long texts() {
    return words.count + garbled.count;
  }

  /** Words may be a historian's states, however many; text with digits is more likely a code. */
  public boolean isNumeric() {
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
