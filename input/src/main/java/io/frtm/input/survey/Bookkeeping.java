package io.frtm.input.survey;

import io.frtm.core.data.Texts;
import io.frtm.input.layout.HeaderRepair;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the columns of numbers that say nothing of the process, and would teach a model wrong. */
final class Bookkeeping {
  private static final int LEAST_ROWS = 8;
  private static final int LEAST_BATCHES = 4;
  private static final Pattern CALENDAR =
      Pattern.compile(
          "year|month|day|hour|minute|second|milliseconds?|millitm|ms|weekday|dayofyear|doy|date");
  private static final Pattern COUNTING_WORD =
      Pattern.compile(
          "(^|.*[^a-z])(n|no|nr|num|id|idx|i|age|eft|rec|seq|line|row|point|tick|min|sec|hr?|s|ms)s?[^a-z]*|t"
              + "|.*(time|zeit|hour|minute|second|day|date|duration|dauer|elapsed|epoch|unix|clock"
              + "|count|record|sample|scan|sequence|index|number|cycle|frame|observation).*");

  private Bookkeeping() {}

  /** Why a column is no variable, if its header alone says so. */
  static @Nullable String byHeader(String header, Layout layout) {
    if (header.isEmpty()
        || header.equals("#")
        || header.startsWith(HeaderRepair.UNNAMED)
        || Role.INDEX.rank(header) >= 0) {
      return "unnamed or row number";
    }
    String key = Role.key(header);
    boolean clock = Role.TIME.rank(header) >= 0 || CALENDAR.matcher(key).matches();
    return (clock && layout.time != Layout.NONE)
            || Role.BATCH.rank(header) >= 0
            || key.equals("batchstart")
        ? "another time or id"
        : null;
  }

  /** Gives a purpose to the counters, clocks and totalisers, unless nothing else would be left. */
  static void mark(List<FileSurvey> files, Notes notes) {
    Map<String, List<ColumnSurvey>> byName = new LinkedHashMap<>();
    for (FileSurvey file : files) {
      for (ColumnSurvey column : file.columns.values()) {
        if (column.purpose == null && column.isNumeric() && !file.taken.contains(column.name)) {
          byName.computeIfAbsent(column.name, first -> new ArrayList<>()).add(column);
        }
      }
    }
    Map<String, String> purposes = new LinkedHashMap<>();
    List<String> totals = new ArrayList<>();
    byName.forEach(
        (name, columns) -> {
          List<Trend> trends =
              columns.stream()
                  .flatMap(column -> column.trends.stream())
                  .filter(trend -> trend.count >= LEAST_ROWS)
                  .toList();
          // A step or a unit that is no stage or vessel is whatever the user made of it.
          if (trends.isEmpty() || Role.STAGE.rank(name) >= 0 || Role.UNIT.rank(name) >= 0) {
            return;
          }
          if (soundsLikeCounting(name, columns.get(0).unit())
              && mostly(trends, trend -> trend.countsRows() || trend.followsTime())) {
            purposes.put(name, "counts rows or time");
          } else if (runsOn(trends)) {
            purposes.put(name, "not reset between batches");
            totals.add(name);
          }
        });
    if (purposes.size() == byName.size()) {
      return;
    }
    byName.forEach(
        (name, columns) -> columns.forEach(column -> column.purpose = purposes.get(name)));
    if (!totals.isEmpty()) {
      notes.warn(
          "totals",
          "",
          "left out, since each batch goes on where another stopped and every later batch would be out of range: "
              + Texts.list(totals)
              + ". Export a total that starts with the batch, or keep it with --variables");
    }
  }

  private static boolean soundsLikeCounting(String name, String unit) {
    MeasurementUnit known = MeasurementUnit.of(unit);
    if (known != null) {
      return known.isTime();
    }
    String words = VariableNames.withoutUnit(name).replaceAll("(?<=[a-z])(?=[A-Z])", " ");
    return COUNTING_WORD.matcher(words.toLowerCase(Locale.ROOT)).matches();
  }

  /** Whether the batches' ranges follow one another for good, as those of a totaliser do. */
  private static boolean runsOn(List<Trend> trends) {
    if (trends.size() < LEAST_BATCHES || !mostly(trends, Trend::climbs)) {
      return false;
    }
    List<Trend> sorted =
        trends.stream().sorted(Comparator.comparingDouble(trend -> trend.lowest)).toList();
    double rise =
        trends.stream()
            .mapToDouble(Trend::rise)
            .sorted()
            .skip(trends.size() / 2)
            .findFirst()
            .orElse(0);
    // Each vessel may have a totaliser of its own, so ranges may overlap.
    double spread = sorted.get(sorted.size() * 3 / 4).lowest - sorted.get(sorted.size() / 4).lowest;
    List<Trend> byTime =
        trends.stream().sorted(Comparator.comparingDouble(trend -> trend.firstTime)).toList();
    return spread > 1.5 * rise && (keepsRising(trends) || keepsRising(byTime));
  }

  /** A counter of wear is reset now and then, so it stays in its range and says something. */
  private static boolean keepsRising(List<Trend> ordered) {
    double highest = Double.NEGATIVE_INFINITY;
    int lateRecords = 0;
    for (int i = 0; i < ordered.size(); i++) {
      lateRecords += 2 * i >= ordered.size() && ordered.get(i).highest > highest ? 1 : 0;
      highest = Math.max(highest, ordered.get(i).highest);
    }
    return lateRecords >= Math.max(2, 0.1 * ordered.size());
  }

  private static boolean mostly(List<Trend> trends, Predicate<Trend> test) {
    return trends.stream().filter(test).count() >= 0.8 * trends.size();
  }
}
