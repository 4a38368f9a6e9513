package io.frtm.input.survey;

import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Limits;
import io.frtm.input.table.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the rows of a table's first batch are several series side by side, told apart by a
 * column of text: tags, or vessels. Read as one series they would be nonsense.
 */
final class Interleaving {
  private static final int MAX_ROWS = 20_000;
  private static final int MAX_COLUMNS = 6;
  private static final int LEAST_ROWS_EACH = 3;

  private record Labelled(double time, String[] labels) {}

  private final Layout layout;
  private final int[] columns;
  private final List<Labelled> rows = new ArrayList<>();
  private @Nullable String batchId;

  Interleaving(Layout layout) {
    this.layout = layout;
    boolean possible = !layout.isPerTag() && layout.time != Layout.NONE;
    columns =
        (possible ? layout.textColumns() : IntStream.empty())
            .filter(column -> Arrays.stream(layout.quality).noneMatch(code -> code == column))
            .filter(column -> Role.STAGE.rank(layout.names.get(column)) < 0)
            .filter(column -> Role.UNIT.rank(layout.names.get(column)) < 0)
            .limit(MAX_COLUMNS)
            .toArray();
  }

  void add(String id, double time, TableRow row, Layout current) {
    batchId = batchId == null ? id : batchId;
    if (columns.length > 0
        && rows.size() < MAX_ROWS
        && current == layout
        && id.equals(batchId)
        && Arrays.stream(columns).allMatch(at -> row.cell(at).length() <= Limits.NAME_LENGTH)) {
      rows.add(
          new Labelled(time, Arrays.stream(columns).mapToObj(row::cell).toArray(String[]::new)));
    }
  }

  /**
   * The column that tells the series apart, if there is one.
   *
   * @param inStepOnly whether they must also be sampled at nearly the same instants
   */
  @Nullable String separator(boolean inStepOnly) {
    rows.sort(Comparator.comparingDouble(Labelled::time));
    return IntStream.range(0, columns.length)
        .filter(label -> separates(label, inStepOnly))
        .mapToObj(label -> layout.names.get(columns[label]))
        .findFirst()
        .orElse(null);
  }

  private boolean separates(int label, boolean inStepOnly) {
    Map<String, List<Labelled>> series =
        rows.stream().collect(Collectors.groupingBy(row -> row.labels()[label]));
    long switches =
        IntStream.range(1, rows.size())
            .filter(i -> !rows.get(i).labels()[label].equals(rows.get(i - 1).labels()[label]))
            .count();
    return series.size() > 1
        && !series.containsKey("")
        && rows.size() >= LEAST_ROWS_EACH * series.size()
        && 3 * switches >= rows.size()
        && series.values().stream().allMatch(one -> shareBunched(one) < 0.1)
        && (!inStepOnly || shareBunched(rows) > 0.3);
  }

  /** The share of steps that are next to nothing beside the mean step. */
  private static double shareBunched(List<Labelled> sorted) {
    double mean = (sorted.get(sorted.size() - 1).time() - sorted.get(0).time()) / sorted.size();
    long bunched =
        IntStream.range(1, sorted.size())
            .filter(i -> sorted.get(i).time() - sorted.get(i - 1).time() <= mean / 10)
            .count();
    return (double) bunched / sorted.size();
  }
}
