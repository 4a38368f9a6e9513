package io.frtm.input.layout;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source's table in a plain shape: one header, one clock, and no sections of other things. */
final class TableBody {
  final TableRow header;

  /** The first rows below the header; they are still to be read. */
  final List<TableRow> preview;

  final Sections sections;
  private final @Nullable OwnClocks ownClocks;
  private final Deque<TableRow> split = new ArrayDeque<>();

  TableBody(Source source, TableRow written, ReadOptions options) {
    List<TableRow> below =
        source.preview().stream().takeWhile(row -> !Sections.isBracketed(row)).toList();
    TableRow repaired = HeaderRepair.of(written, source.above(), below, source.delimiter());
    boolean hasBatchColumn =
        options.batchColumn() != null || Role.BATCH.find(Layout.names(repaired)) >= 0;
    sections = new Sections(source, written, hasBatchColumn);
    boolean guessing = options.timeColumn() == null && options.tagColumn() == null;
    OwnClocks own = guessing ? OwnClocks.find(repaired, below) : null;
    ownClocks = own;
    header = own == null ? repaired : own.header(repaired);
    preview = own == null ? below : new ArrayList<>();
    for (int i = 0; own != null && i < below.size(); i++) {
      own.split(below.get(i), preview::add);
    }
  }

  boolean hasOwnClocks() {
    return ownClocks != null;
  }

  @Nullable TableRow next() {
    if (ownClocks == null) {
      return sections.next();
    }
    while (split.isEmpty()) {
      TableRow row = sections.next();
      if (row == null || row.text().equals(header.text())) {
        return row == null ? null : header;
      }
      ownClocks.split(row, split::add);
    }
    return split.poll();
  }
}
