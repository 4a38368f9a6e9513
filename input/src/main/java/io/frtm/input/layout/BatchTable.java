package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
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
public final class BatchTable {
  private static final int MAX_ROWS = 1_000_000;

  public final String file;
  public final TableRow header;
  public final List<String> names;
  public final List<TableRow> rows = new ArrayList<>();
  public final char delimiter;
  public final boolean workbook;

  /** The column of batch ids, or -1. */
  public final int batch;

  private final int unit;
  private final Map<String, Set<String>> unitsOfBatches = new HashMap<>();

  /** Reads the file; {@code expected} describes the table, for when there is none. */
  public BatchTable(InputFile input, ReadOptions options, String expected) {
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
          if (rows.size() == MAX_ROWS) {
            throw error(
                row, "the table has more than the limit of " + Texts.count(MAX_ROWS, "row"));
          }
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
  public String batchId(TableRow row) {
    String id = plainId(row);
    boolean several = unitsOfBatches.getOrDefault(id, Set.of()).size() > 1;
    return id + (several && !row.cell(unit).isEmpty() ? "@" + row.cell(unit) : "");
  }

  /** The row's id as it is written. Throws for an unclear row. */
  public String plainId(TableRow row) {
    if (row.flaw() != TableRow.Flaw.NONE || row.filledWidth() > header.filledWidth()) {
      throw error(row, "the row does not fit the header, or has a quote that is never closed");
    }
    Problem problem = Problem.withBatchId(row.cell(batch));
    if (problem != null) {
      throw error(row, problem.detail());
    }
    return row.cell(batch);
  }

  public InputException error(TableRow row, String cause) {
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
