package io.frtm.input.layout;

import io.frtm.input.layout.Preview.Filling;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Makes a header name every column once, where an export spreads or omits the names. */
public final class HeaderRepair {
  /** The name given to a column that has cells but no header, before its number. */
  public static final String UNNAMED = "unnamed column ";

  /** DASGIP numbers each name after its vessel, as in "Unit 2.pH2.PV [pH]". */
  private static final Pattern NUMBERED = Pattern.compile("Unit (\\d+)\\.(.+)\\1(\\.\\w+)(.*)");

  private HeaderRepair() {}

  /** Takes the row directly above the header if there is one, and the first rows below it. */
  static TableRow of(TableRow header, List<TableRow> above, List<TableRow> below, char delimiter) {
    List<String> names = Layout.names(header);
    List<String> repaired = new ArrayList<>(names);
    if (!above.isEmpty() && above.get(above.size() - 1).line() == header.line() - 1) {
      takeFromAbove(repaired, above.get(above.size() - 1));
    }
    repaired.replaceAll(HeaderRepair::withoutVessel);
    nameSurplus(repaired, below, delimiter);
    return repaired.equals(names)
        ? header
        : new TableRow(
            header.line(), repaired.toArray(String[]::new), header.text(), header.flaw());
  }

  private static String withoutVessel(String name) {
    Matcher numbered = name.startsWith("Unit ") ? NUMBERED.matcher(name) : null;
    if (numbered == null || !numbered.matches()) {
      return name;
    }
    return numbered.group(2) + numbered.group(3).replace(".PV", "") + numbered.group(4);
  }

  /** Under a row of names, the header may only say "Value" or give the unit. */
  private static void takeFromAbove(List<String> names, TableRow above) {
    Map<String, Integer> uses = new HashMap<>();
    names.forEach(name -> uses.merge(name, 1, Integer::sum));
    List<String> others =
        names.stream()
            .filter(name -> Role.TIME.rank(name) < 0 && Role.BATCH.rank(name) < 0)
            .map(VariableNames::unbracketed)
            .toList();
    String overTime = above.cell(Role.TIME.find(names));
    boolean units =
        (overTime.isEmpty() || Role.TIME.rank(overTime) >= 0)
            && others.stream().anyMatch(HeaderRepair::isUnit)
            && others.stream()
                .allMatch(name -> name.matches("-?") || MeasurementUnit.of(name) != null);
    if (above.filledWidth() < 2 || above.filledWidth() > names.size()) {
      return;
    }
    String over = "";
    for (int column = 0; column < names.size(); column++) {
      String name = names.get(column);
      // A merged cell has its text in the first of its columns.
      over = above.cell(column).isEmpty() ? over : above.cell(column);
      if (units
          && !above.cell(column).isEmpty()
          && Role.TIME.rank(name) < 0
          && Role.BATCH.rank(name) < 0) {
        String unit = VariableNames.unbracketed(name);
        names.set(column, unit.isEmpty() || unit.equals("-") ? over : over + " [" + unit + "]");
      } else if (!over.isEmpty() && !name.isEmpty() && uses.getOrDefault(name, 0) > 1) {
        names.set(column, VariableNames.withoutValueWord(over + " " + name));
      }
    }
  }

  private static boolean isUnit(String name) {
    return MeasurementUnit.isUnmistakable(name) && !name.equalsIgnoreCase("ph");
  }

  /** When every row is wider than the header, names the further columns if their place is plain. */
  private static void nameSurplus(List<String> names, List<TableRow> below, char delimiter) {
    int width = below.stream().mapToInt(TableRow::filledWidth).max().orElse(0);
    if (width <= names.size()) {
      return;
    }
    Preview preview = new Preview(below, width);
    if (preview.rows.size() < 2
        || preview.rows.stream().anyMatch(row -> row.cells().length < width)) {
      return;
    }
    int time = Role.TIME.find(names);
    if (width == names.size() + 1 && hasRowNames(preview, time)) {
      names.add(0, "");
      return;
    }
    boolean mayBeSplitNumbers =
        delimiter == ','
            && preview
                .holding(Filling.NUMBER)
                .allMatch(column -> preview.cells(column).noneMatch(cell -> cell.contains(".")));
    boolean splitTime = time >= 0 && preview.holds(time, Filling.DAY);
    if (!mayBeSplitNumbers && !splitTime) {
      IntStream.range(names.size(), width).forEach(column -> names.add(UNNAMED + (column + 1)));
    }
  }

  /** R writes each row's number before it, and nothing above them. */
  private static boolean hasRowNames(Preview preview, int time) {
    if (time >= 0 && preview.holds(time + 1, Filling.TIMESTAMP)) {
      return !preview.holds(time, Filling.TIMESTAMP);
    }
    return preview.rows.stream().allMatch(row -> row.text().startsWith("\""))
        && preview.cells(0).allMatch(NumberText::isWhole)
        && preview.cells(0).distinct().count() == preview.rows.size();
  }
}
