package io.frtm.input;

import io.frtm.core.data.Texts;
import io.frtm.input.layout.BatchTable;
import io.frtm.input.layout.Role;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.survey.ColumnSurvey;
import io.frtm.input.survey.DecimalMarks;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Makes {@link LabResults} of a table. */
final class LabTable {
  private record LabCell(String batchId, String result, String text) {}

  private final BatchTable table;
  private final ReadOptions options;
  private final MissingMarkers missing;
  private final List<LabCell> cells = new ArrayList<>();
  private final Map<String, ColumnSurvey> surveys = new TreeMap<>(VariableNames.ORDER);
  private final List<String> notes = new ArrayList<>();

  LabTable(InputFile file, ReadOptions options) {
    this.options = options;
    missing = new MissingMarkers(options.missing());
    table = new BatchTable(file, options, "batch_id and laboratory results");
    if (table.batch < 0) {
      throw table.error(
          table.header,
          "no batch_id column among " + Texts.list(table.names) + "; name it with --batch-column");
    }
  }

  LabResults results() {
    collect();
    surveys.replaceAll((name, survey) -> survey.settled());
    DecimalMarks marks =
        new DecimalMarks(
            table.file, surveys.values(), table.delimiter, table.workbook, options.decimalMark());
    Map<String, FilePlan.BoundColumn> columns = new LinkedHashMap<>();
    List<String> aside = new ArrayList<>();
    surveys.forEach(
        (name, survey) -> {
          if (survey.isNumeric() && !isBookkeeping(name)) {
            char mark = marks.of(survey);
            survey.oddCells(table.file, mark).ifPresent(text -> note("warning", text));
            survey.placeholder().ifPresent(text -> note("warning", text));
            columns.put(name, FilePlan.BoundColumn.asWritten(columns.size(), mark, survey));
          } else {
            aside.add(name);
          }
        });
    if (columns.isEmpty()) {
      throw table.error(table.header, "no result has numbers among " + Texts.list(table.names));
    }
    if (!aside.isEmpty()) {
      note("note", "set aside (no results in numbers): " + Texts.list(aside));
    }
    Map<String, double[]> byBatch = averaged(columns);
    return new LabResults(List.copyOf(columns.keySet()), byBatch, List.copyOf(notes));
  }

  private void collect() {
    int tag = Role.TAG.find(table.names);
    tag = tag < 0 ? Role.TEST.find(table.names) : tag;
    int value = Role.VALUE.find(table.names);
    value = value < 0 ? Role.RESULT.find(table.names) : value;
    int resultName = tag;
    boolean rowPerResult =
        tag >= 0
            && value >= 0
            && table.rows.stream().noneMatch(row -> NumberText.isNumber(row.cell(resultName)));
    if (!rowPerResult) {
      refuseTwins();
    }
    for (TableRow row : table.rows) {
      String batchId = table.batchId(row);
      for (int column = 0; column < table.names.size(); column++) {
        if (rowPerResult ? column == value : column != table.batch) {
          add(batchId, rowPerResult ? row.cell(tag) : table.names.get(column), row, column);
        }
      }
    }
  }

  private void add(String batchId, String result, TableRow row, int column) {
    surveys.computeIfAbsent(result, ColumnSurvey::new).add(row.cell(column), row.line(), missing);
    cells.add(new LabCell(batchId, result, row.cell(column)));
    if (surveys.size() > Limits.VARIABLES) {
      throw table.error(row, "more than the limit of " + Texts.count(Limits.VARIABLES, "result"));
    }
  }

  private void refuseTwins() {
    for (String name : table.names) {
      if (!name.isEmpty() && table.names.indexOf(name) != table.names.lastIndexOf(name)) {
        throw table.error(table.header, "two columns are called " + Texts.quote(name));
      }
    }
  }

  private static boolean isBookkeeping(String name) {
    return name.isEmpty() || Role.INDEX.rank(name) >= 0 || Role.BATCH.rank(name) >= 0;
  }

  /** A result that was measured again is the mean of its different values. */
  private Map<String, double[]> averaged(Map<String, FilePlan.BoundColumn> columns) {
    Map<String, Map<Integer, Set<Double>>> measured = new LinkedHashMap<>();
    for (LabCell cell : cells) {
      Map<Integer, Set<Double>> batch =
          measured.computeIfAbsent(cell.batchId(), first -> new HashMap<>());
      FilePlan.BoundColumn column = columns.get(cell.result());
      double value = column == null ? Double.NaN : column.number(cell.text(), missing);
      if (column != null && !Double.isNaN(value)) {
        batch.computeIfAbsent(column.variable(), first -> new LinkedHashSet<>()).add(value);
      }
    }
    Map<String, double[]> byBatch = new LinkedHashMap<>();
    Set<String> repeated = new LinkedHashSet<>();
    measured.forEach(
        (batchId, results) -> {
          double[] means = new double[columns.size()];
          Arrays.fill(means, Double.NaN);
          results.forEach(
              (result, values) ->
                  means[result] = values.stream().mapToDouble(each -> each / values.size()).sum());
          byBatch.put(batchId, means);
          if (results.values().stream().anyMatch(values -> values.size() > 1)) {
            repeated.add(batchId);
          }
        });
    if (!repeated.isEmpty()) {
      note("warning", "took the mean of the different results given for " + Texts.list(repeated));
    }
    return byBatch;
  }

  private void note(String level, String text) {
    notes.add(level + ": " + table.file + ": " + text);
  }
}
