package io.frtm.input.survey;

import io.frtm.core.data.Texts;
import io.frtm.input.layout.HeaderRepair;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.QualityText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The part of a file's survey that only a table needs. */
final class TableSurvey {
  /** For all columns of a file together, which bounds memory. */
  private static final int MAX_TRENDS = 20_000;

  private final FileSurvey file;
  private final ReadOptions options;
  private final Layout first;
  private final SeriesSurvey series;
  private final Interleaving interleaving;
  private final boolean choosesVariables;
  private final Map<String, Integer> trendIndexes = new HashMap<>();

  /** With one row per tag, the column that may hold its unit of measure. */
  private int measures = Layout.NONE;

  TableSurvey(FileSurvey file, Layout first) {
    this.file = file;
    this.first = first;
    options = file.options;
    series = new SeriesSurvey(file.name);
    interleaving = new Interleaving(first);
    choosesVariables = options.variables().isEmpty();
  }

  void read(Source source, SampleRows rowsOfData, TableRow header) {
    Layout current = first;
    @Nullable ColumnSurvey[] surveys = surveys(first);
    for (TableRow row = rowsOfData.next(); row != null; row = rowsOfData.next()) {
      file.rows++;
      if (rowsOfData.layout() != current) {
        current = rowsOfData.layout();
        surveys = surveys(current);
      }
      if (!file.count(rowsOfData.problem(row), row.line())) {
        add(row, current, surveys, rowsOfData.batchId(row, file.continuous ? file.name : null));
      }
    }
    if (first.time != Layout.NONE) {
      file.timeUnitText = Role.timeUnit(first.names.get(first.time));
      rowsOfData.units().forEach(units -> file.timeUnitText += units.cell(first.time));
    }
    for (int i = 0; i < first.names.size() && !first.isPerTag(); i++) {
      ColumnSurvey column = file.columns.get(first.names.get(i));
      for (TableRow units : rowsOfData.units()) {
        if (column != null && column.statedUnit.isEmpty()) {
          column.stateUnit(units.cell(i));
        }
      }
    }
    noteSkipped(source, rowsOfData, header);
  }

  private void add(TableRow row, Layout current, @Nullable ColumnSurvey[] surveys, String batchId) {
    String timeText = current.timeText(row);
    double time =
        current.time == Layout.NONE ? (double) file.rows : file.times.add(timeText, row.line());
    if (Double.isNaN(time)) {
      return;
    }
    file.batches.add(batchId, time, timeText, file.times.lastIsLocal(), row.line());
    file.addRecipe(row.cell(current.recipe));
    int trend = trendIndex(batchId);
    if (current.isPerTag()) {
      String tag = current.tag(row);
      ColumnSurvey column = file.column(tag);
      addValue(column, row, current, current.value, time, trend);
      column.stateUnit(row.cell(measures));
      file.situations.add(row, batchId, tag, row.cell(current.value));
      series.add(batchId, tag, row, current);
      return;
    }
    file.situations.add(row, batchId, null, "");
    interleaving.add(batchId, time, row, current);
    for (int i = 0; i < surveys.length; i++) {
      ColumnSurvey survey = surveys[i];
      if (survey != null) {
        addValue(survey, row, current, i, time, trend);
      }
    }
  }

  private void addValue(
      ColumnSurvey column, TableRow row, Layout current, int position, double time, int trend) {
    String code = row.cell(current.quality[position]);
    double value =
        column.add(QualityText.saysBad(code) ? "" : row.cell(position), row.line(), file.missing);
    if (!Double.isNaN(value)) {
      if (current.quality[position] != Layout.NONE) {
        column.addCode(code);
      }
      if (trend >= 0) {
        column.trend(trend).add(time, value);
      }
    }
  }

  /** The batch's place among those whose trends are followed, or -1. */
  private int trendIndex(String id) {
    if (file.continuous || !choosesVariables) {
      return -1;
    }
    Integer index = trendIndexes.get(id);
    if (index == null && trendIndexes.size() < MAX_TRENDS / Math.max(20, file.columns.size())) {
      index = trendIndexes.size();
      trendIndexes.put(id, index);
    }
    return index == null ? -1 : index;
  }

  private @Nullable ColumnSurvey[] surveys(Layout current) {
    @Nullable ColumnSurvey[] surveys = new ColumnSurvey[current.names.size()];
    Set<String> seen = new HashSet<>();
    Set<Integer> qualities = new HashSet<>(Arrays.stream(current.quality).boxed().toList());
    file.situations.turnTo(current);
    measures = current.isPerTag() ? Role.MEASURE.find(current.names) : Layout.NONE;
    measures = current.hasRole(measures) ? Layout.NONE : measures;
    file.qualityHeader =
        Arrays.stream(current.quality)
            .filter(column -> column != Layout.NONE)
            .mapToObj(current.names::get)
            .findFirst()
            .orElse(file.qualityHeader);
    for (int i = 0; i < surveys.length; i++) {
      if (current.hasRole(i) && !(file.continuous && i == current.recipe)) {
        continue;
      }
      String header = current.names.get(i);
      if (current.isPerTag()) {
        continue;
      }
      Problem overlong = Problem.withLength("name of column " + (i + 1), header);
      if (overlong != null) {
        throw current.error(overlong.detail());
      }
      ColumnSurvey survey = file.column(header);
      survey.twinned |= !seen.add(header);
      survey.purpose = qualities.contains(i) ? "quality" : Bookkeeping.byHeader(header, current);
      surveys[i] = survey;
    }
    return surveys;
  }

  private void noteSkipped(Source source, SampleRows table, TableRow header) {
    List<String> skipped = new ArrayList<>();
    if (!source.above().isEmpty()) {
      skipped.add(
          Texts.count(source.above().size(), "line")
              + " above the header on line "
              + header.line());
    }
    if (!table.units().isEmpty()) {
      skipped.add("the units on line " + table.units().get(0).line());
    }
    if (table.comments() > 0) {
      skipped.add(Texts.count(table.comments(), "comment line"));
    }
    if (!skipped.isEmpty()) {
      file.notes.note("skipped", file.name, "skipped " + String.join(", and ", skipped));
    }
    if (table.layout().names.stream().anyMatch(column -> column.startsWith(HeaderRepair.UNNAMED))) {
      file.notes.warn(
          "surplus",
          file.name,
          "the rows have more cells than the header has names; the last are not read. If a name is missing further left, add it");
    }
    if (table.hasOwnClocks()) {
      file.notes.note(
          "own clocks",
          file.name,
          "each tag is read with its own time column; --time-column names one for all");
    }
    String sheet = source.chosenSheet();
    if (sheet != null) {
      file.notes.note(
          "sheet", file.name, "read the sheet " + Texts.quote(sheet) + "; --sheet picks another");
    }
  }

  /** Other options, if the whole file has shown that the first rows gave a wrong idea of it. */
  @Nullable ReadOptions correctedOptions() {
    if (first.date != Layout.NONE
        && file.batches.dateLeaps.seen()
        && options.timeColumn() == null) {
      return options.withTimeColumn(Role.NO_COLUMN + "," + first.names.get(first.time));
    }
    List<String> numeric =
        file.columns.values().stream()
            .filter(column -> column.purpose == null && column.isNumeric())
            .map(column -> column.name)
            .toList();
    boolean oneValue =
        numeric.size() == 1
            && (Role.VALUE.find(numeric) == 0 || Role.RESULT.find(numeric) == 0)
            && !options.variables().contains(numeric.get(0));
    String tags = oneValue ? interleaving.separator(false) : null;
    return tags == null ? null : options.withTagColumn(tags).withValueColumn(numeric.get(0));
  }

  void settleFurtherColumns(Notes all) {
    if (!first.isPerTag()) {
      refuseSeveralSeries();
      return;
    }
    if (measures != Layout.NONE && file.taken.contains(first.names.get(measures))) {
      // Vessels may be called A and C.
      file.columns.values().forEach(ColumnSurvey::forgetStatedUnit);
    }
    series.refuseMixedSeries(file.taken);
    List<String> unused =
        IntStream.range(0, first.names.size())
            .filter(column -> !first.hasRole(column) && column != first.quality[first.value])
            .mapToObj(first.names::get)
            .filter(column -> !file.taken.contains(column))
            .toList();
    String aside = unused.isEmpty() ? "" : "; columns set aside: " + Texts.list(unused);
    all.note("per tag", file.name, "one row per tag" + aside);
  }

  private void refuseSeveralSeries() {
    boolean onUnits =
        (options.unitColumn() != null && !file.continuous)
            || file.situations
                .all()
                .anyMatch(one -> one.role == Role.UNIT && file.taken.contains(one.name));
    String column = onUnits ? null : interleaving.separator(true);
    if (column != null && !file.taken.contains(column) && !file.continuous) {
      throw first.error(
          "one batch has several rows at each time, told apart by %1$s. If these are vessels, give --unit-column %1$s; if tags, --tag-column %1$s; if neither, --unit-column none"
              .formatted(Texts.quote(column)));
    }
  }
}
