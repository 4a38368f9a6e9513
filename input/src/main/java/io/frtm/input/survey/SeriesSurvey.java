package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/**
 * Notices when one tag's name covers several instruments, told apart by another column. Read as one
 * series, their values would pass for repeated measurements.
 */
final class SeriesSurvey {
  private static final int MAX_TAGS = 200;

  private record First(String batchId, String time, TableRow row, Layout layout) {}

  private final String file;
  private final Map<String, First> firsts = new HashMap<>();

  /** For each column that tells instruments apart, what to say about it. */
  private final Map<String, String> findings = new LinkedHashMap<>();

  SeriesSurvey(String file) {
    this.file = file;
  }

  void add(String batchId, String tag, TableRow row, Layout layout) {
    First first = firsts.get(tag);
    if (first == null) {
      if (firsts.size() < MAX_TAGS && row.text().length() < 10_000) {
        firsts.put(tag, new First(batchId, layout.timeText(row), row, layout));
      }
    } else if (first.time().equals(layout.timeText(row)) && first.batchId().equals(batchId)) {
      compare(tag, first, row, layout);
    }
  }

  /** Throws unless the only such columns are those that state stage, unit or hold. */
  void refuseMixedSeries(Set<String> situationColumns) {
    findings.forEach(
        (column, finding) -> {
          if (!situationColumns.contains(column)) {
            throw new InputException(finding);
          }
        });
  }

  private void compare(String tag, First first, TableRow row, Layout layout) {
    for (int column = 0; column < layout.names.size(); column++) {
      String name = layout.names.get(column);
      String cell = row.cell(column);
      String earlier = first.row().cell(first.layout().names.indexOf(name));
      boolean label = !NumberText.isNumber(cell) && new TimeText().read(cell) == TimeText.Form.NONE;
      if (label
          && !cell.equals(earlier)
          && !layout.hasRole(column)
          && Role.QUALITY.rank(name) < 0) {
        findings.putIfAbsent(
            name,
            file
                + ", line "
                + row.line()
                + ": tag "
                + Texts.quote(tag)
                + " has values at one time for both "
                + Texts.quote(earlier)
                + " and "
                + Texts.quote(cell)
                + "; to keep them apart, give --tag-column "
                + Texts.quote(name + "," + layout.names.get(layout.tags[0])));
      }
    }
  }
}
