package io.frtm.console.store;

import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Status;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One use of a batch id on one unit: a row of the table {@code run}. */
public final class StoredRun {
  /** How a run ended if its id went on to another run with no {@code batch_ended} in between. */
  static final String SUPERSEDED = "superseded";

  public final long id;
  public final String batchId;

  /** Where it began; empty if that is not known. */
  public final String unit;

  public String presentUnit;

  public final boolean timestamps;

  /** In the data's own time, which is seconds since 1970 for timestamps. */
  public final double start;

  public double lastTime;
  public String model;

  /** When the job last wrote a score of it, or else an event. */
  public long heardAt;

  /** The longest recent wait between its scores; null before the second. */
  public @Nullable Long gapMillis;

  /** That of the latest score. */
  public @Nullable Status status;

  public double peakLevel;
  public int alarms;
  public @Nullable String endedBy;
  public @Nullable String endEvent;
  public @Nullable String latestScore;

  /** That of the latest score; NaN before the first. */
  double scoredElapsed;

  /** The columns of {@code SELECT run.*}. */
  StoredRun(ResultSet row) throws SQLException {
    id = row.getLong(1);
    batchId = row.getString(2);
    unit = row.getString(3);
    timestamps = row.getBoolean(4);
    start = row.getDouble(5);
    lastTime = row.getDouble(6);
    model = row.getString(7);
    heardAt = row.getLong(8);
    gapMillis = Sql.wholeOrNull(row, "gap_millis");
    scoredElapsed = Sql.figure(row, 10);
    String word = row.getString(11);
    status = word == null ? null : Status.valueOf(word.toUpperCase(Locale.ROOT));
    peakLevel = Sql.figure(row, 12);
    alarms = row.getInt(13);
    endedBy = row.getString(14);
    endEvent = row.getString(15);
    latestScore = row.getString(16);
    presentUnit = row.getString(17);
  }

  public boolean running() {
    return endedBy == null;
  }

  boolean scored() {
    return !Double.isNaN(scoredElapsed);
  }

  /** Whether a record's batch, from its start to the record, shares any time with this run. */
  boolean overlaps(SampleTime time, double elapsed) {
    double rounding = 8 * Math.ulp(Math.max(Math.abs(time.number()), Math.abs(elapsed)));
    return time.isTimestamp() == timestamps
        && time.number() - elapsed <= lastTime + rounding
        && time.number() >= start - rounding;
  }

  /** One outage must not excuse the next for long, and a burst of scores must not hide a gap. */
  void hear(long at) {
    if (scored()) {
      long wait = Math.max(0, at - heardAt);
      long known = gapMillis == null ? 0 : gapMillis;
      gapMillis = Math.max(wait, wait < 1000 ? known - wait : known * 3 / 4);
    }
    heardAt = at;
  }

  void notePeak(double other) {
    if (Double.isNaN(peakLevel) || other > peakLevel) {
      peakLevel = other;
    }
  }

  void save(Sql sql) {
    sql.queue(
        """
        UPDATE run SET last_time = ?, model = ?, heard_at = ?, gap_millis = ?, scored_elapsed = ?,
          status = ?, peak_level = ?, alarms = ?, ended_by = ?, end_event = ?, latest_score = ?,
          present_unit = ?
        WHERE id = ?""",
        lastTime,
        model,
        heardAt,
        gapMillis,
        scoredElapsed,
        status == null ? null : status.label(),
        peakLevel,
        alarms,
        endedBy,
        endEvent,
        latestScore,
        presentUnit,
        id);
  }
}
