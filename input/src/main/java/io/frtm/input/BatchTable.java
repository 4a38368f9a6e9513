package io.frtm.input;

import io.frtm.core.data.InputException;
import io.frtm.input.layout.HeaderSearch;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.Source;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A small table of facts about batches, held whole, without its comments and repeated headers. */
final class BatchTable {
  final String file;
  final TableRow header;
  final List<String> names;
  final List<TableRow> rows = new ArrayList<>();
  final char delimiter;
  final boolean workbook;

  /** The column of batch ids, or -1. */
  final int batch;

  private final int unit;
  private final Map<String, Set<String>> unitsOfBatches = new HashMap<>();

  /** Reads the file; {@code expected} describes the table, for when there is none. */
  BatchTable(InputFile input, ReadOptions options, String expected) {
    file = input.name();
    try (Source source = Source.open(input, options)) {
      TableRow first = source.header();
      if (first == null) {
        throw new InputException(file + ": expected a table of " + expected);
      }
      header = first;
      names = Layout.names(header);
      delimiter = source.delimiter();
      workbook = source.isWorkbook();
      int given =
          options.batchColumn() == null
              ? -1
              : VariableNames.positions(List.of(options.batchColumn()), names)[0];
      batch = given >= 0 ? given : Role.BATCH.find(names);
      for (TableRow row = source.nextRow(); row != null; row = source.nextRow()) {
        if (!isComment(row)
            && !(rows.isEmpty() && isUnits(row))
            && !Arrays.equals(row.cells(), header.cells())) {
          rows.add(row);
        }
      }
    }
    // Beside a value, it is the unit of measure.
    boolean measures = Role.VALUE.find(names) >= 0 || Role.RESULT.find(names) >= 0;
    unit = measures ? -1 : Role.UNIT.find(names);
    for (TableRow row : rows) {
      unitsOfBatches.computeIfAbsent(row.cell(batch), id -> new HashSet<>()).add(row.cell(unit));
    }
  }

  /** The row's id, or {@code id@unit} if the id is on several units. Throws for an unclear row. */
  String batchId(TableRow row) {
    if (row.flaw() != TableRow.Flaw.NONE || row.filledWidth() > header.filledWidth()) {
      throw error(row, "the row does not fit the header, or has a quote that is never closed");
    }
    Problem problem = Problem.withBatchId(row.cell(batch));
    if (problem != null) {
      throw error(row, problem.detail());
    }
    boolean several = unitsOfBatches.getOrDefault(row.cell(batch), Set.of()).size() > 1;
    return row.cell(batch) + (several && !row.cell(unit).isEmpty() ? "@" + row.cell(unit) : "");
  }

  InputException error(TableRow row, String cause) {
    return new InputException(file + ", line " + row.line() + ": " + cause);
  }

  private boolean isUnits(TableRow row) {
    return batch >= 0
        && row.cell(batch).chars().noneMatch(Character::isLetterOrDigit)
        && Arrays.stream(row.cells()).noneMatch(NumberText::isNumber)
        && Arrays.stream(row.cells())
            .anyMatch(cell -> MeasurementUnit.of(VariableNames.unbracketed(cell)) != null);
  }

  /** An id may begin with # too, as in #12. */
  private boolean isComment(TableRow row) {
    return HeaderSearch.isComment(row)
        && (row.filledWidth() <= Math.max(batch, 1) || row.text().startsWith("# "));
  }
}
