package io.frtm.input.survey;

import io.frtm.input.layout.Layout;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.CellUnits;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.QualityText;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one file is read.
 *
 * @param options the user's, with what the survey found out about this file
 * @param batchId the batch of rows that name none; null if each section of the file is a batch
 * @param localTimes whether it has timestamps without a zone
 * @param columns by the file's own names, the columns or tags that are read
 * @param present the file's own names for all its columns or tags
 * @param badCodes the codes with which its quality columns disown a value
 */
public record FilePlan(
    InputFile file,
    ReadOptions options,
    @Nullable String batchId,
    boolean wide,
    boolean perTag,
    TimeParser.Notation timeKind,
    DateOrder dateOrder,
    char timeDecimalMark,
    boolean localTimes,
    boolean newestFirst,
    Map<String, BoundColumn> columns,
    List<String> present,
    Set<String> recipes,
    SituationSources situation,
    Set<String> badCodes)
    implements Serializable {

  /**
   * A column or tag, with the position of its variable in the plan.
   *
   * @param cellUnits the units that may follow a number in its cell, each with its conversion
   * @param conversion for a number that stands alone
   */
  public record BoundColumn(
      int variable, char decimalMark, Map<String, Conversion> cellUnits, Conversion conversion)
      implements Serializable {
    /** A column whose values stay in the unit that most of them have. */
    public static BoundColumn asWritten(int variable, char decimalMark, ColumnSurvey survey) {
      return survey.column(variable, decimalMark, survey.cellUnit());
    }

    /** The cell's value, or NaN. */
    public double number(String cell, MissingMarkers missing) {
      int unit = cellUnits.isEmpty() ? -1 : CellUnits.start(cell);
      String digits = unit < 0 ? cell : CellUnits.number(cell, unit);
      Conversion to = unit < 0 ? conversion : cellUnits.get(cell.substring(unit));
      return to == null
          ? Double.NaN
          : to.apply(missing.filter(NumberText.parse(digits, decimalMark)));
    }
  }

  /** From one unit of measure to another; {@link #NONE} has neither. */
  public record Conversion(@Nullable MeasurementUnit from, @Nullable MeasurementUnit to)
      implements Serializable {
    static final Conversion NONE = new Conversion(null, null);

    /** The conversion between two symbols, or null if there is none. No symbol fits any. */
    static @Nullable Conversion between(String from, String to) {
      MeasurementUnit source = MeasurementUnit.of(from);
      MeasurementUnit target = MeasurementUnit.of(to);
      if (source != null && target != null) {
        return !source.quantity().equals(target.quantity())
            ? null
            : source.equals(target) ? NONE : new Conversion(source, target);
      }
      boolean same = MeasurementUnit.key(from).equals(MeasurementUnit.key(to));
      return same || from.isEmpty() || to.isEmpty() ? NONE : null;
    }

    public double apply(double value) {
      if (from == null || to == null) {
        return value;
      }
      double converted = from.convert(value, to);
      return Double.isFinite(converted) ? converted : Double.NaN;
    }
  }

  public TimeParser timeParser() {
    return new TimeParser(timeKind, dateOrder, timeDecimalMark, options);
  }

  /** Whether no quality column disowns the value in this column. */
  public boolean isGood(Layout layout, TableRow row, int column) {
    String code = row.cell(layout.quality[column]);
    return code.isEmpty() || !(badCodes.contains(code) || QualityText.saysBad(code));
  }
}
