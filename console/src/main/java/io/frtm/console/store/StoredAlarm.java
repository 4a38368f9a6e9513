package io.frtm.console.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * An alarm, and what people have done about it.
 *
 * @param id that of its {@code alarm_raised}
 * @param record that event, as the job wrote it
 * @param endedAt when it was cleared or its batch ended; null while it is active
 * @param shelvedUntil 0 if it never was
 */
public record StoredAlarm(
    long sequence,
    String id,
    long run,
    String record,
    String words,
    long raisedAt,
    @Nullable Long endedAt,
    @Nullable Long acknowledgedAt,
    @Nullable String acknowledgedBy,
    @Nullable String comment,
    long shelvedUntil) {

  /** The states of ISA-18.2, most pressing first. */
  public enum AlarmStanding {
    UNACKNOWLEDGED,
    ACKNOWLEDGED,
    /** Over, but nobody has acknowledged it. */
    RETURNED,
    SHELVED,
    CLOSED
  }

  static StoredAlarm of(ResultSet row) throws SQLException {
    return new StoredAlarm(
        row.getLong("sequence"),
        row.getString("id"),
        row.getLong("run"),
        row.getString("record"),
        row.getString("words"),
        row.getLong("raised_at"),
        Sql.wholeOrNull(row, "ended_at"),
        Sql.wholeOrNull(row, "acknowledged_at"),
        row.getString("acknowledged_by"),
        row.getString("comment"),
        row.getLong("shelved_until"));
  }

  public boolean active() {
    return endedAt == null;
  }

  public AlarmStanding standing(long now) {
    if (shelvedUntil > now) {
      return AlarmStanding.SHELVED;
    }
    if (acknowledgedAt == null) {
      return active() ? AlarmStanding.UNACKNOWLEDGED : AlarmStanding.RETURNED;
    }
    return active() ? AlarmStanding.ACKNOWLEDGED : AlarmStanding.CLOSED;
  }
}
