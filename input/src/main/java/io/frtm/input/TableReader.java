package io.frtm.input;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads the samples of a CSV file or a sheet. */
final class TableReader implements SampleReader {
  private final Source source;
  private final FilePlan plan;
  private final List<String> variables;
  private final List<List<String>> singleNames;
  private final SampleRows rows;
  private final TimeParser times;
  private final MissingMarkers missing;
  private final String fileId;
  private final Map<String, long[]> rowCounts = new HashMap<>();

  /** For each variable, its column under the current header and that column's decimal mark. */
  private final int[] columns;

  private final char[] decimalMarks;
  private Layout layout;
  private SituationCells situations;

  TableReader(Source source, FilePlan plan, List<String> variables, ReadOptions options) {
    TableRow header = source.header();
    if (header == null) {
      throw new InputException(source.name + ": the file was emptied while it was being read");
    }
    this.source = source;
    this.plan = plan;
    this.variables = variables;
    singleNames = variables.stream().map(List::of).toList();
    rows = new SampleRows(source, header, options);
    times = new TimeParser(plan.timeKind(), plan.dateOrder(), plan.timeDecimalMark(), options);
    missing = new MissingMarkers(options.missing());
    fileId = InputFiles.stem(source.name);
    columns = new int[variables.size()];
    decimalMarks = new char[variables.size()];
    layout = rows.layout();
    situations = new SituationCells(layout, plan.situation());
    findColumns();
  }

  @Override
  public boolean next(Consumer<Sample> samples, Consumer<Rejection> rejections) {
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      if (rows.layout() != layout) {
        layout = rows.layout();
        situations = new SituationCells(layout, plan.situation());
        findColumns();
      }
      if (read(row, samples, rejections)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void close() {
    source.close();
  }

  /** Returns false for the row of a tag that was set aside. */
  private boolean read(TableRow row, Consumer<Sample> samples, Consumer<Rejection> rejections) {
    Origin origin = Origin.ofLine(source.name, row.line());
    String batchId = layout.batch == Layout.NONE ? fileId : row.cell(layout.batch);
    Problem problem = rows.problem(row);
    if (problem != null) {
      rejections.accept(problem.reject(batchId, origin, row.text()));
      return true;
    }
    SampleTime time =
        layout.time == Layout.NONE
            ? SampleTime.ofWhole(rowCounts.computeIfAbsent(batchId, id -> new long[1])[0]++)
            : times.parse(layout.timeText(row));
    if (time == null) {
      rejections.accept(times.problem().reject(batchId, origin, row.text()));
      return true;
    }
    List<String> names = variables;
    double[] values;
    if (layout.isPerTag()) {
      String name = layout.tag(row);
      Role role = plan.situation().tags().get(name);
      Situation stated =
          role == null ? null : situations.statedBy(row, role, layout.valueText(row, layout.value));
      if (stated != null) {
        samples.accept(
            new Sample(
                batchId,
                time,
                List.of(),
                new double[0],
                false,
                null,
                null,
                origin,
                row.text(),
                stated));
      }
      FilePlan.Column tag = plan.columns().get(name);
      if (tag == null) {
        return stated != null;
      }
      names = singleNames.get(tag.variable());
      values = new double[] {value(row, layout.value, tag.decimalMark())};
    } else {
      values = new double[columns.length];
      for (int i = 0; i < values.length; i++) {
        values[i] =
            columns[i] == Layout.NONE ? Double.NaN : value(row, columns[i], decimalMarks[i]);
      }
    }
    String recipe = row.cell(layout.recipe).isEmpty() ? null : row.cell(layout.recipe);
    samples.accept(
        new Sample(
            batchId,
            time,
            names,
            values,
            false,
            recipe,
            null,
            origin,
            row.text(),
            situations.of(row)));
    return true;
  }

  private double value(TableRow row, int column, char decimalMark) {
    return missing.filter(NumberText.parse(layout.valueText(row, column), decimalMark));
  }

  private void findColumns() {
    Arrays.fill(columns, Layout.NONE);
    for (int position = 0; position < layout.names.size(); position++) {
      FilePlan.Column column = plan.columns().get(layout.names.get(position));
      if (column != null && !layout.hasRole(position)) {
        columns[column.variable()] = position;
        decimalMarks[column.variable()] = column.decimalMark();
      }
    }
  }
}
