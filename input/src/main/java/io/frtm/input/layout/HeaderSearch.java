package io.frtm.input.layout;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.TimeText;
import io.frtm.input.text.VariableNames;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The row that is most like a header, among the titles and comments at the top of a table.
 *
 * @param index the row's position, or -1 if no row could be a header
 * @param score higher for a surer header; comparable between delimiters and between sheets
 */
public record HeaderSearch(int index, long score) {
  private static final long TIME = 6_000_000;
  private static final long BATCH = 4_000_000;
  private static final long OTHER_ROLE = 1_000_000;
  private static final long FITS_DATA = 500_000;

  /** In a file of sections, the header is that of the first with a time and rows of numbers. */
  static HeaderSearch in(List<TableRow> rows, ReadOptions options) {
    for (int start = 0; start < rows.size(); start++) {
      if (!Sections.isBracketed(rows.get(start))) {
        continue;
      }
      List<TableRow> section =
          rows.stream().skip(start + 1L).takeWhile(row -> !Sections.isBracketed(row)).toList();
      HeaderSearch found = among(section, options);
      if (found.score >= TIME
          && section.stream().skip(found.index).filter(HeaderSearch::isMostlyNumbers).count() > 1) {
        HeaderSearch before = among(rows.subList(0, start), options);
        boolean preceded =
            rows.stream().limit(start).noneMatch(Sections::isBracketed) && before.score >= TIME;
        return preceded ? before : new HeaderSearch(start + 1 + found.index, found.score);
      }
    }
    return among(rows, options);
  }

  private static HeaderSearch among(List<TableRow> rows, ReadOptions options) {
    TimeText times = new TimeText();
    HeaderSearch best = new HeaderSearch(-1, 0);
    for (int i = 0; i < rows.size(); i++) {
      TableRow row = rows.get(i);
      if (row.flaw() != TableRow.Flaw.NONE || row.isBlank()) {
        continue;
      }
      long roles = roles(row, options);
      if (roles < TIME + BATCH && isData(row, times)) {
        // Past this row a better header would leave data above it unread.
        if (best.index >= 0
            && best.isSure(rows.get(best.index))
            && fits(rows.get(best.index), row)) {
          break;
        }
        continue;
      }
      boolean fitsData = fitsData(rows, i, times);
      // A title such as "Batch;B17" names a role too.
      boolean isTitle = !fitsData && filled(row) == 2 && roles == BATCH;
      long score = (isTitle ? 0 : roles) + filled(row) + (fitsData ? FITS_DATA : 0);
      boolean replacesComment = score == best.score && isComment(rows.get(best.index));
      if (score > best.score || replacesComment) {
        best = new HeaderSearch(i, score);
      }
    }
    return best;
  }

  boolean namesRole() {
    return score >= OTHER_ROLE;
  }

  public static boolean isComment(TableRow row) {
    return row.text().stripLeading().startsWith("#") || row.text().startsWith("//");
  }

  private boolean isSure(TableRow header) {
    return !isComment(header) && (score >= TIME || (score >= BATCH && filled(header) > 2));
  }

  private static long roles(TableRow row, ReadOptions options) {
    if (filled(row) < 2) {
      return 0;
    }
    List<String> cells = Arrays.asList(row.cells());
    return (names(cells, Role.TIME, options.timeColumn()) ? TIME : 0)
        + (names(cells, Role.BATCH, options.batchColumn()) ? BATCH : 0)
        + (cells.stream().filter(cell -> Role.VALUE.rank(cell) >= 0).count() == 1
                || Role.LABEL.find(cells) >= 0
            ? OTHER_ROLE
            : 0);
  }

  private static boolean names(List<String> cells, Role role, @Nullable String given) {
    return role.find(cells) >= 0
        || (given != null && VariableNames.positions(List.of(given), cells)[0] >= 0);
  }

  private static boolean fitsData(List<TableRow> rows, int header, TimeText times) {
    return filled(rows.get(header)) > 1
        && rows.stream()
            .skip(header + 1L)
            .limit(10)
            .anyMatch(row -> fits(rows.get(header), row) && isData(row, times));
  }

  private static boolean fits(TableRow header, TableRow row) {
    return row.cells().length >= header.filledWidth() && row.filledWidth() <= header.filledWidth();
  }

  /** Whether the row holds a time, or numbers in at least half of its cells. */
  private static boolean isData(TableRow row, TimeText times) {
    int numbers = 0;
    for (String cell : row.cells()) {
      if (times.read(cell) != TimeText.Form.NONE) {
        return true;
      }
      numbers += NumberText.isNumber(cell) ? 1 : 0;
    }
    return numbers > 0 && 2L * numbers >= filled(row);
  }

  private static boolean isMostlyNumbers(TableRow row) {
    return 2 * Arrays.stream(row.cells()).filter(NumberText::isNumber).count() >= filled(row);
  }

  private static long filled(TableRow row) {
    return Arrays.stream(row.cells()).filter(cell -> !cell.isEmpty()).count();
  }
}
