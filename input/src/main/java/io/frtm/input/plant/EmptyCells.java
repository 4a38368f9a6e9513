package io.frtm.input.plant;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides what empty cells mean in one table that has a column for each tag.
 *
 * <p>In a column that is filled row after row, an empty cell is a gap, or no batch. In one that is
 * filled now and then, it is no reading, and the last value stands. Only the rows in which a unit
 * has some value count as that unit's rows. Give this the whole table twice: first to learn the
 * columns, then to pass the readings on.
 */
final class EmptyCells {
  private record Cell(UnitReading reading, boolean empty) {}

  private static final class Column {
    long filled;

    /** Filled cells that follow one directly; for an id or a stage, one with the same text. */
    long following;

    @Nullable UnitReading above;
  }

  private final Map<TagUse, Column> columns = new HashMap<>();
  private final List<Cell> row = new ArrayList<>();
  private final Set<String> unitsInRow = new HashSet<>();
  private final Set<TagUse> continuous;
  private final Consumer<UnitReading> out;

  /** {@code continuous} is what an earlier pass {@linkplain #finish found}; empty for the first. */
  EmptyCells(Set<TagUse> continuous, Consumer<UnitReading> out) {
    this.continuous = continuous;
    this.out = out;
  }

  void add(UnitReading reading, boolean empty) {
    if (!row.isEmpty() && !row.get(0).reading().origin().equals(reading.origin())) {
      endRow();
    }
    row.add(new Cell(reading, empty));
    if (!empty) {
      unitsInRow.add(reading.use().unit());
    }
  }

  /** Returns the columns that are filled row after row. */
  Set<TagUse> finish() {
    endRow();
    Set<TagUse> found = new HashSet<>();
    columns.forEach(
        (use, column) -> {
          if (2 * column.following > column.filled) {
            found.add(use);
          }
        });
    return found;
  }

  private void endRow() {
    for (Cell cell : row) {
      UnitReading reading = cell.reading();
      if (unitsInRow.contains(reading.use().unit())) {
        Column column = columns.computeIfAbsent(reading.use(), first -> new Column());
        if (cell.empty()) {
          takeEmpty(reading, column);
        } else {
          takeFilled(reading, column);
        }
      }
    }
    row.clear();
    unitsInRow.clear();
  }

  private void takeFilled(UnitReading reading, Column column) {
    UnitReading above = column.above;
    boolean follows =
        above != null
            && (reading.use().measures()
                || (above.name().equals(reading.name())
                    && Double.compare(above.number(), reading.number()) == 0));
    column.filled++;
    column.following += follows ? 1 : 0;
    column.above = reading;
    out.accept(reading);
  }

  private void takeEmpty(UnitReading reading, Column column) {
    if (continuous.contains(reading.use())) {
      out.accept(reading.carriedTo(reading.time()));
    }
    column.above = null;
  }
}
