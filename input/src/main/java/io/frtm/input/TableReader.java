package io.frtm.input;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.options.Problem;
import io.frtm.input.options.TimeParser;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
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
  private final Map<String, long[]> rowCounts = new HashMap<>();

  /** For each variable, where it is under the current header, and how it is read. */
  private final int[] positions;

  private final FilePlan.BoundColumn[] columns;
  private Layout layout;
  private SituationCells situations;

  TableReader(Source source, FilePlan plan, List<String> variables) {
    this.source = source;
    this.plan = plan;
    this.variables = variables;
    singleNames = variables.stream().map(List::of).toList();
    rows = new SampleRows(source, plan.options());
    times = plan.timeParser();
    missing = new MissingMarkers(plan.options().missing());
    positions = new int[variables.size()];
    columns = new FilePlan.BoundColumn[variables.size()];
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
    String batchId = rows.batchId(row, plan.batchId());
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
          role == null || !plan.isGood(layout, row, layout.value)
              ? null
              : situations.statedBy(row, role, row.cell(layout.value));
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
      FilePlan.BoundColumn tag = plan.columns().get(name);
      if (tag == null) {
        return stated != null;
      }
      names = singleNames.get(tag.variable());
      values = new double[] {value(row, layout.value, tag)};
    } else {
      values = new double[columns.length];
      for (int i = 0; i < values.length; i++) {
        values[i] = positions[i] == Layout.NONE ? Double.NaN : value(row, positions[i], columns[i]);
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

  private double value(TableRow row, int position, FilePlan.BoundColumn column) {
    return plan.isGood(layout, row, position)
        ? column.number(row.cell(position), missing)
        : Double.NaN;
  }

  private void findColumns() {
    Arrays.fill(positions, Layout.NONE);
    for (int position = 0; position < layout.names.size(); position++) {
      FilePlan.BoundColumn column = plan.columns().get(layout.names.get(position));
      if (column != null && !layout.hasRole(position)) {
        positions[column.variable()] = position;
        columns[column.variable()] = column;
      }
    }
  }
}
