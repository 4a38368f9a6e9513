package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.table.Row;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Notices when one tag's name covers several instruments, told apart by another column. Read as one
 * series, their values would pass for repeated measurements.
 */
final class SeriesSurvey {
  private static final int MAX_TAGS = 200;

  private record First(String batchId, String time, Row row, Layout layout) {}

  private final String file;
  private final Map<String, First> firsts = new HashMap<>();
  private @Nullable String finding;

  SeriesSurvey(String file) {
    this.file = file;
  }

  void add(String batchId, String tag, Row row, Layout layout) {
    First first = firsts.get(tag);
    if (first == null) {
      if (firsts.size() < MAX_TAGS && row.text().length() < 10_000) {
        firsts.put(tag, new First(batchId, layout.timeText(row), row, layout));
      }
    } else if (finding == null
        && first.time().equals(layout.timeText(row))
        && first.batchId().equals(batchId)) {
      compare(tag, first, row, layout);
    }
  }

  void refuseMixedSeries() {
    if (finding != null) {
      throw new InputException(finding);
    }
  }

  private void compare(String tag, First first, Row row, Layout layout) {
    for (int column = 0; column < layout.names.size(); column++) {
      String name = layout.names.get(column);
      String cell = row.cell(column);
      String earlier = first.row().cell(first.layout().names.indexOf(name));
      boolean label = !NumberText.isNumber(cell) && new TimeText().read(cell) == TimeText.Form.NONE;
      if (label
          && !cell.equals(earlier)
          && !layout.hasRole(column)
          && Role.QUALITY.rank(name) < 0) {
        finding =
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
                + Texts.quote(name + "," + layout.names.get(layout.tags[0]));
      }
    }
  }
}
