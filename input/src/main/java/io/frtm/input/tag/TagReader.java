package io.frtm.input.tag;

import io.frtm.core.data.Origin;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.SampleRows;
import io.frtm.input.layout.Source;
import io.frtm.input.options.Problem;
import io.frtm.input.options.TimeParser;
import io.frtm.input.survey.FilePlan;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** One pass over a table of tags. */
final class TagReader {
  /** Rows may be this far out of order without being taken for the other pass of an hour. */
  private static final long SLACK_NANOS = 60_000_000_000L;

  private final String file;
  private final FilePlan plan;
  private final SampleRows rows;
  private final TimeParser times;
  private final MissingMarkers missing;
  private final Map<String, FilePlan.BoundColumn> wanted = new HashMap<>();
  private final Consumer<TagReading> readings;

  /** The time last read, in the file or, if each tag has its own clock, of that tag. */
  private final Map<String, long[]> lastTimes = new HashMap<>();

  TagReader(Source source, FilePlan plan, Predicate<String> tags, Consumer<TagReading> readings) {
    this.plan = plan;
    this.readings = readings;
    file = source.name;
    rows = new SampleRows(source, plan.options());
    times = plan.timeParser();
    missing = new MissingMarkers(plan.options().missing());
    wanted.putAll(plan.columns());
    wanted.keySet().removeIf(tags.negate());
  }

  void readAll(Consumer<Rejection> rejections) {
    Layout layout = rows.layout();
    int[] columns = wantedColumns(layout);
    for (TableRow row = rows.next(); row != null; row = rows.next()) {
      if (rows.layout() != layout) {
        layout = rows.layout();
        columns = wantedColumns(layout);
      }
      Problem problem = rows.problem(row);
      SampleTime time = problem == null ? times.parse(layout.timeText(row)) : null;
      Origin origin = Origin.ofLine(file, row.line());
      if (time == null) {
        rejections.accept(
            (problem == null ? times.problem() : problem).reject(null, origin, row.text()));
        continue;
      }
      time = inOrder(time, rows.hasOwnClocks() ? layout.tag(row) : "");
      if (layout.isPerTag()) {
        give(time, layout.tag(row), row, layout.value, origin);
      }
      for (int column : columns) {
        give(time, layout.names.get(column), row, column, origin);
      }
    }
  }

  private int[] wantedColumns(Layout layout) {
    return IntStream.range(0, layout.isPerTag() ? 0 : layout.names.size())
        .filter(column -> wanted.containsKey(layout.names.get(column)))
        .toArray();
  }

  private void give(SampleTime time, String tag, TableRow row, int position, Origin origin) {
    FilePlan.BoundColumn column = wanted.get(tag);
    if (column != null) {
      String text = row.cell(position);
      boolean good = plan.isGood(rows.layout(), row, position);
      double value = good ? column.number(text, missing) : Double.NaN;
      readings.accept(new TagReading(time, tag, value, text, good, origin, row.text()));
    }
  }

  /** Of the two meanings of a repeated local time, the one that continues the file. */
  private SampleTime inOrder(SampleTime time, String clock) {
    long[] last =
        lastTimes.computeIfAbsent(
            clock, none -> new long[] {plan.newestFirst() ? Long.MAX_VALUE : Long.MIN_VALUE});
    long lastNanos = last[0];
    long first = time.bits();
    long second = first + times.repeatedAfterNanos();
    boolean later =
        plan.newestFirst()
            ? second - SLACK_NANOS <= lastNanos || first - SLACK_NANOS > lastNanos
            : first + SLACK_NANOS < lastNanos && second + SLACK_NANOS >= lastNanos;
    last[0] = later ? second : first;
    return last[0] == first ? time : new SampleTime(time.kind(), second);
  }
}
