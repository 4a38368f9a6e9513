package io.frtm.input.layout;

import static io.frtm.input.layout.Layout.NONE;

import io.frtm.input.layout.Preview.Filling;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.NumberText;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a table in which each tag has a time column of its own into one with a row per tag. */
final class OwnClocks {
  private static final Pattern TIME_WORD =
      Pattern.compile(
          "(?i)^(?:date ?time|time ?stamp|time|zeit|ts(?![a-z]))[ _.:-]*"
              + "|[ _.:-]*(?:date ?time|time ?stamp|time|zeit|(?<![a-z])ts)$");

  private static final List<Role> OF_THE_ROW =
      List.of(Role.BATCH, Role.RECIPE, Role.STAGE, Role.UNIT, Role.HELD);

  private record TimedTag(String name, int time, int value, int quality) {}

  private final List<String> names;
  private final int[] common;
  private final List<TimedTag> tags;

  private OwnClocks(List<String> names, int[] common, List<TimedTag> tags) {
    this.names = names;
    this.common = common;
    this.tags = tags;
  }

  /** Null unless two or more time columns each have values of their own. */
  static @Nullable OwnClocks find(TableRow header, List<TableRow> below) {
    List<String> names = Layout.names(header);
    Preview preview = new Preview(below, names.size());
    int[] times =
        IntStream.range(0, names.size()).filter(column -> isTime(names, column, preview)).toArray();
    if (times.length < 2) {
      return null;
    }
    List<TimedTag> tags = byPosition(names, times, preview);
    tags = tags.isEmpty() ? byName(names, times) : tags;
    if (tags.isEmpty() || tags.stream().map(TimedTag::name).distinct().count() < tags.size()) {
      return null;
    }
    BitSet used = new BitSet();
    tags.stream()
        .flatMapToInt(tag -> IntStream.of(tag.time(), tag.value(), tag.quality()))
        .filter(column -> column != NONE)
        .forEach(used::set);
    int[] common =
        IntStream.range(0, names.size())
            .filter(column -> !used.get(column) && !isNameless(names.get(column)))
            .toArray();
    return new OwnClocks(names, common, tags);
  }

  /** The values that follow each time column, or that come before it if the last is a time. */
  private static List<TimedTag> byPosition(List<String> names, int[] times, Preview preview) {
    boolean stamped = Arrays.stream(times).allMatch(time -> preview.holds(time, Filling.TIMESTAMP));
    List<String> plain =
        Arrays.stream(times)
            .mapToObj(time -> bare(names.get(time)))
            .filter(name -> owner(name).isEmpty())
            .toList();
    // "Time" and "Timestamp" are two clocks of one row, and "Heat time" may be a measurement.
    if (Set.copyOf(plain).size() > 1 || (!stamped && plain.size() % times.length != 0)) {
      return List.of();
    }
    boolean valueFirst = times[times.length - 1] == names.size() - 1;
    List<TimedTag> tags = new ArrayList<>();
    for (int i = 0; i < times.length; i++) {
      int from = valueFirst ? (i == 0 ? 0 : times[i - 1] + 1) : times[i] + 1;
      int to = valueFirst ? times[i] : i + 1 < times.length ? times[i + 1] : names.size();
      List<TimedTag> group = group(names, times[i], from, to);
      String owner = Role.key(owner(names.get(times[i])));
      if (group.stream().noneMatch(tag -> owner.isEmpty() || Role.key(tag.name()).equals(owner))) {
        return List.of();
      }
      tags.addAll(group);
    }
    return tags;
  }

  /** The value that each time column names, wherever it is. */
  private static List<TimedTag> byName(List<String> names, int[] times) {
    List<String> keys = names.stream().map(VariableNames::withoutValueWord).map(Role::key).toList();
    List<TimedTag> tags = new ArrayList<>();
    for (int time : times) {
      String owner = Role.key(owner(names.get(time)));
      int value = owner.isEmpty() ? NONE : keys.indexOf(owner);
      if (value == NONE || value == time) {
        return List.of();
      }
      int quality = Math.max(keys.indexOf(owner + "quality"), keys.indexOf(owner + "status"));
      tags.add(
          new TimedTag(VariableNames.withoutValueWord(names.get(value)), time, value, quality));
    }
    return tags;
  }

  private static boolean isNameless(String name) {
    return name.isEmpty() || name.startsWith(HeaderRepair.UNNAMED);
  }

  TableRow header(TableRow original) {
    String time = names.get(tags.get(0).time());
    String timeUnit = time.substring(VariableNames.withoutUnit(time).length());
    String quality =
        tags.stream()
            .filter(tag -> tag.quality() != NONE)
            .map(tag -> lastWord(names.get(tag.quality())))
            .findFirst()
            .orElse("quality");
    return row(original, names::get, "time" + timeUnit, "tag", "value", quality);
  }

  /** Gives a row for each tag that has a time; a damaged row stays one, to be rejected. */
  void split(TableRow row, Consumer<TableRow> rows) {
    if (row.flaw() != TableRow.Flaw.NONE || row.filledWidth() > names.size()) {
      rows.accept(new TableRow(row.line(), new String[] {"?"}, row.text(), row.flaw()));
      return;
    }
    for (TimedTag tag : tags) {
      String time = row.cell(tag.time());
      String value = row.cell(tag.value());
      if (!time.isEmpty() || NumberText.isNumber(value)) {
        rows.accept(row(row, row::cell, time, tag.name(), value, row.cell(tag.quality())));
      }
    }
  }

  private TableRow row(TableRow original, IntFunction<String> cell, String... last) {
    String[] cells = new String[common.length + last.length];
    Arrays.setAll(cells, i -> i < common.length ? cell.apply(common[i]) : last[i - common.length]);
    return new TableRow(original.line(), cells, original.text(), original.flaw());
  }

  private static boolean isTime(List<String> names, int column, Preview preview) {
    return TIME_WORD.matcher(bare(names.get(column))).find()
        ? !preview.holds(column, Filling.TEXT)
        : preview.holds(column, Filling.TIMESTAMP);
  }

  /** Without a unit, and without the number that tells twins apart. */
  private static String bare(String name) {
    return VariableNames.withoutUnit(name).replaceFirst("(?i)(time|stamp|zeit)[ ._]?\\d+$", "$1");
  }

  /** The tag in the name of a time column, if there is one. */
  private static String owner(String name) {
    return VariableNames.withoutUnit(TIME_WORD.matcher(bare(name)).replaceFirst(""));
  }

  private static List<TimedTag> group(List<String> names, int time, int from, int to) {
    List<TimedTag> group = new ArrayList<>();
    for (int column = from; column < to; column++) {
      String name = VariableNames.withoutValueWord(names.get(column));
      if (OF_THE_ROW.stream().anyMatch(role -> role.rank(name) >= 0)) {
        continue;
      }
      if (!group.isEmpty() && Role.QUALITY.rank(lastWord(name)) >= 0) {
        TimedTag last = group.remove(group.size() - 1);
        group.add(new TimedTag(last.name(), time, last.value(), column));
      } else if (isNameless(name) || Role.VALUE.rank(name) >= 0) {
        // An empty column may stand between the pairs.
        if (group.isEmpty() && !owner(names.get(time)).isEmpty()) {
          group.add(new TimedTag(owner(names.get(time)), time, column, NONE));
        }
      } else {
        group.add(new TimedTag(name, time, column, NONE));
      }
    }
    return group;
  }

  private static String lastWord(String name) {
    return name.replaceFirst(".*[ _.:/](?=\\D)", "").replaceFirst("\\.\\d+$", "");
  }
}
