package io.frtm.input.plant;

import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.BatchMarks.Mark;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** When batches ran on which unit, in order of their starts. */
record BatchSchedule(List<BatchSpan> spans) implements Serializable {
  /** A first sample later than this share of its batch is one of mid-run. */
  private static final double MISSED_SHARE = 0.1;

  /**
   * From the start up to, but not including, the end.
   *
   * @param end null for a batch that is still running
   */
  record BatchSpan(
      String id,
      String unit,
      SampleTime start,
      @Nullable SampleTime end,
      @Nullable String recipe,
      long line)
      implements Serializable {
    boolean isOverAt(SampleTime time) {
      return end != null && UnitReading.compare(end, time) <= 0;
    }
  }

  BatchMarks marksOf(String unit, double unitSeconds) {
    return new Cursor(spans.stream().filter(span -> span.unit.equals(unit)).toList(), unitSeconds);
  }

  private static final class Cursor implements BatchMarks {
    private final Deque<BatchSpan> coming;
    private final double unitSeconds;
    private final List<BatchSpan> current = new ArrayList<>();
    private final List<Mark> marks = new ArrayList<>();
    private boolean first = true;

    Cursor(List<BatchSpan> spans, double unitSeconds) {
      coming = new ArrayDeque<>(spans);
      this.unitSeconds = unitSeconds;
    }

    @Override
    public List<Mark> at(SampleTime instant) {
      while (!coming.isEmpty() && UnitReading.compare(coming.getFirst().start, instant) <= 0) {
        BatchSpan span = coming.removeFirst();
        double allowed =
            span.end == null
                ? Double.POSITIVE_INFINITY
                : MISSED_SHARE * span.end.secondsSince(span.start, unitSeconds);
        boolean seen = !first || instant.secondsSince(span.start, unitSeconds) <= allowed;
        current.add(span);
        marks.add(
            new Mark(
                span.id, span.start, seen, seen ? Double.POSITIVE_INFINITY : allowed, span.recipe));
      }
      first = false;
      for (int i = current.size() - 1; i >= 0; i--) {
        if (current.get(i).isOverAt(instant)) {
          current.remove(i);
          marks.remove(i);
        }
      }
      return marks;
    }

    /** The readings may also stop in the middle of a batch whose end the table has. */
    @Override
    public boolean hasEnded(Mark mark, SampleTime lastReading) {
      BatchSpan span = current.get(marks.indexOf(mark));
      return span.end != null
          && span.end.secondsSince(lastReading, unitSeconds)
              <= MISSED_SHARE * span.end.secondsSince(span.start, unitSeconds);
    }
  }
}
