package io.frtm.job.scoring;

import io.frtm.core.data.AlarmChange;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/** One batch's samples around its quick faults, which the means in its trace would hide. */
final class QuickFaultRows {
  private static final int ROWS_BEFORE = 80;
  private static final int ROWS_AFTER = 40;
  private static final int MOST_FAULTS = 4;

  private final Deque<HistoryRow> recent = new ArrayDeque<>();
  private final List<List<HistoryRow>> stretches = new ArrayList<>();
  private int faults;
  private int rowsWanted;

  void add(HistoryRow row, List<AlarmChange> changes) {
    if (rowsWanted > 0) {
      stretches.get(stretches.size() - 1).add(row);
    } else {
      recent.add(row);
      if (recent.size() > ROWS_BEFORE + 1) {
        recent.remove();
      }
    }
    if (!changes.isEmpty()
        && changes.stream().anyMatch(QuickFaultRows::isQuick)
        && faults++ < MOST_FAULTS) {
      if (rowsWanted == 0) {
        stretches.add(new ArrayList<>(recent));
        recent.clear();
      }
      rowsWanted = ROWS_AFTER;
    } else if (rowsWanted > 0) {
      rowsWanted--;
    }
  }

  /** The thinned rows, with these in place of those of the same times. */
  List<HistoryRow> spliceInto(List<HistoryRow> thinned) {
    List<HistoryRow> rows = new ArrayList<>(thinned);
    for (List<HistoryRow> stretch : stretches) {
      double from = stretch.get(0).elapsed();
      double to = stretch.get(stretch.size() - 1).elapsed();
      rows.removeIf(row -> row.elapsed() >= from && row.elapsed() <= to);
    }
    stretches.forEach(rows::addAll);
    rows.sort(Comparator.comparingDouble(HistoryRow::elapsed));
    return rows;
  }

  void clear() {
    recent.clear();
    stretches.clear();
    faults = 0;
    rowsWanted = 0;
  }

  private static boolean isQuick(AlarmChange change) {
    return change instanceof AlarmChange.Raised raised
        && !raised.contributions().isEmpty()
        && raised.contributions().get(0).pattern().isQuick();
  }
}
