package io.frtm.job.plant;

import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.BatchCutter;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.UnitReading;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Decides how many of a unit's waiting readings may go to its cutter.
 *
 * <p>Instants go in order of time, each when its first reading has waited long enough, so none
 * overtakes an earlier one that has only just come. The last that could go is kept if it looks
 * incomplete, as when a connection broke in the middle of it. Neither holds anything for longer
 * than {@link #PATIENCE_MILLIS}.
 */
final class ReadingQueue {
  static final long PATIENCE_MILLIS = 30_000;

  private record Moment(SampleTime instant, List<WaitingReading> readings, long due) {}

  private final List<Moment> moments = new ArrayList<>();
  private final long gridMillis;
  private int released;
  private long stampMillis;

  ReadingQueue(PlantFile plant, List<WaitingReading> waiting) {
    gridMillis = plant.sampleEvery().toMillis();
    waiting.sort(Comparator.comparing(WaitingReading::reading, UnitReading.BY_TIME));
    for (int from = 0; from < waiting.size(); ) {
      SampleTime instant = plant.instantOf(waiting.get(from).reading().time(), 1);
      long due = WaitingRoom.NEVER;
      int to = from;
      while (to < waiting.size()
          && plant.instantOf(waiting.get(to).reading().time(), 1).equals(instant)) {
        due = Math.min(due, waiting.get(to++).due());
      }
      moments.add(new Moment(instant, waiting.subList(from, to), due));
      from = to;
    }
  }

  /** Releases what is ready at this watermark. */
  void releaseDue(long now, BatchCutter cutter) {
    int overdue = moments.size();
    while (overdue > 0 && moments.get(overdue - 1).due() + gridMillis + PATIENCE_MILLIS > now) {
      overdue--;
    }
    while (released < moments.size() && (released < overdue || isReady(now, cutter))) {
      release(cutter);
    }
  }

  /** Releases whole instants, ready or not, until at least this many readings have gone. */
  void releaseAtLeast(int count, BatchCutter cutter) {
    for (int gone = 0; gone < count && released < moments.size(); ) {
      gone += release(cutter);
    }
  }

  /** The latest Kafka timestamp of what has been released. */
  long stampMillis() {
    return stampMillis;
  }

  List<WaitingReading> left() {
    List<WaitingReading> left = new ArrayList<>();
    moments.subList(released, moments.size()).forEach(moment -> left.addAll(moment.readings()));
    return left;
  }

  /** The earliest watermark after this one at which more may be ready. */
  long nextLook(long now) {
    long next = WaitingRoom.NEVER;
    for (Moment moment : moments.subList(released, moments.size())) {
      long due = moment.due();
      long full = due + gridMillis;
      next = Math.min(next, due > now ? due : full > now ? full : full + PATIENCE_MILLIS);
    }
    return next;
  }

  private boolean isReady(long now, BatchCutter cutter) {
    Moment moment = moments.get(released);
    if (cutter.isClosed(moment.instant())) {
      return true;
    }
    if (moment.due() > now) {
      return false;
    }
    if (released + 1 < moments.size() && moments.get(released + 1).due() <= now) {
      return true;
    }
    return moment.due() + gridMillis <= now
        && !cutter.lacksUsualReadings(
            moment.readings().stream().map(WaitingReading::reading).toList());
  }

  private int release(BatchCutter cutter) {
    List<WaitingReading> readings = moments.get(released++).readings();
    readings.forEach(waiting -> stampMillis = Math.max(stampMillis, waiting.stampMillis()));
    readings.forEach(waiting -> cutter.add(waiting.reading()));
    cutter.closeInstant();
    return readings.size();
  }
}
