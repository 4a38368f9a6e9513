package io.frtm.input.layout;

import io.frtm.input.table.TableRow;
import io.frtm.input.text.CellUnits;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first rows below a header, and what each column holds in them. */
final class Preview {
  /** What most cells of a column are. Of two that are as common, the earlier counts. */
  enum Filling {
    NUMBER,
    TIMESTAMP,
    DAY,
    CLOCK,
    TEXT,
    NOTHING
  }

  private static final int JUDGED_CELLS = 20;
  private static final MissingMarkers MARKERS = new MissingMarkers(List.of());

  final List<TableRow> rows;
  private final int width;
  private final TimeText times = new TimeText();
  private final Map<Integer, Filling> fillings = new HashMap<>();

  /** Takes the rows that hold a number or a time, which rows of units do not. */
  Preview(List<TableRow> below, int width) {
    this.width = width;
    rows = below.stream().filter(row -> Stream.of(row.cells()).anyMatch(this::isDatum)).toList();
  }

  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column));
  }

  boolean holds(int column, Filling filling) {
    return column != Layout.NONE && fillings.computeIfAbsent(column, this::judge) == filling;
  }

  IntStream holding(Filling filling) {
    return IntStream.range(0, width).filter(column -> holds(column, filling));
  }

  /** How often the column differs from the row before. */
  long changes(int column) {
    return IntStream.range(1, rows.size())
        .filter(i -> !rows.get(i).cell(column).equals(rows.get(i - 1).cell(column)))
        .count();
  }

  private boolean isDatum(String cell) {
    Filling filling = of(cell);
    return filling != Filling.TEXT && filling != Filling.NOTHING;
  }

  private Filling judge(int column) {
    Map<Filling, Integer> counts = new EnumMap<>(Filling.class);
    cells(column)
        .filter(cell -> !MARKERS.matches(cell))
        .limit(JUDGED_CELLS)
        .forEach(cell -> counts.merge(of(cell), 1, Integer::sum));
    return counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Filling.NOTHING);
  }

  private Filling of(String cell) {
    return switch (times.read(cell)) {
      case DATE -> times.hasClock() ? Filling.TIMESTAMP : Filling.DAY;
      case CLOCK -> Filling.CLOCK;
      case NONE ->
          NumberText.isNumber(cell) || CellUnits.start(cell) >= 0 ? Filling.NUMBER : Filling.TEXT;
    };
  }
}
