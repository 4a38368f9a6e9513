package io.frtm.console.store;

import io.frtm.console.view.AlarmWords;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Alarms, from their raising until they are both over and acknowledged. */
public final class AlarmTable {
  private static final String SELECT =
      "SELECT alarm.*, event.record FROM alarm CROSS JOIN event USING (id) WHERE ";
  private static final String OPEN = "(ended_at IS NULL OR acknowledged_at IS NULL)";

  private AlarmTable() {}

  /** The numbers of alarms that ask for something, shelved ones apart. */
  public record OpenAlarmCounts(
      long unacknowledged, long acknowledged, long returned, long shelved) {}

  public static Optional<StoredAlarm> byId(Sql sql, String id) {
    return sql.first(SELECT + "id = ?", StoredAlarm::of, id);
  }

  /** Newest first, here and below. */
  public static List<StoredAlarm> of(Sql sql, long run) {
    return sql.list(SELECT + "alarm.run = ? ORDER BY sequence DESC", StoredAlarm::of, run);
  }

  public static List<StoredAlarm> page(Sql sql, long beforeSequence, int limit) {
    return sql.list(
        SELECT + "sequence < ? ORDER BY sequence DESC LIMIT ?",
        StoredAlarm::of,
        beforeSequence,
        limit);
  }

  public static List<StoredAlarm> active(Sql sql) {
    return sql.list(SELECT + "ended_at IS NULL ORDER BY +sequence DESC", StoredAlarm::of);
  }

  /** Those that are not closed or shelved, in the order of {@link StoredAlarm.AlarmStanding}. */
  public static List<StoredAlarm> open(Sql sql, long now, int limit) {
    String order = " ORDER BY ended_at IS NOT NULL, acknowledged_at IS NOT NULL, sequence DESC";
    return sql.list(
        SELECT
            + "sequence IN (SELECT sequence FROM alarm INDEXED BY alarm_open WHERE "
            + OPEN
            + " AND shelved_until <= ?"
            + order
            + " LIMIT ?)"
            + order,
        StoredAlarm::of,
        now,
        limit);
  }

  public static List<StoredAlarm> shelved(Sql sql, long now, int limit) {
    return sql.list(
        SELECT + "shelved_until > 0 AND shelved_until > ? ORDER BY shelved_until LIMIT ?",
        StoredAlarm::of,
        now,
        limit);
  }

  public static OpenAlarmCounts counts(Sql sql, long now) {
    long shelved =
        sql.number("SELECT count(*) FROM alarm WHERE shelved_until > 0 AND shelved_until > ?", now);
    return sql.list(
            "SELECT sum(ended_at IS NULL AND acknowledged_at IS NULL), count(acknowledged_at),"
                + " count(ended_at) FROM alarm INDEXED BY alarm_open WHERE "
                + OPEN
                + " AND shelved_until <= ?",
            row -> new OpenAlarmCounts(row.getLong(1), row.getLong(2), row.getLong(3), shelved),
            now)
        .get(0);
  }

  /** The first acknowledgement stands; a comment that comes after it goes to the journal. */
  public static void acknowledge(Sql sql, StoredAlarm alarm, Act act) {
    int changed =
        sql.update(
            """
            UPDATE alarm SET acknowledged_at = ?, acknowledged_by = ?, comment = ?
            WHERE id = ? AND acknowledged_at IS NULL""",
            act.at(),
            act.person(),
            act.comment(),
            alarm.id());
    if (changed > 0 || !(act.comment().isEmpty() || act.comment().equals(alarm.comment()))) {
      Journal.add(sql, changed > 0 ? Journal.ACKNOWLEDGED : "commented", alarm, act);
    }
  }

  /** Acknowledges the alarms that were over by {@code seenAt}, when a person saw their number. */
  public static void acknowledgeReturned(Sql sql, long seenAt, Act act) {
    sql.list(
            SELECT + "acknowledged_at IS NULL AND ended_at <= ? AND shelved_until <= ?",
            StoredAlarm::of,
            seenAt,
            seenAt)
        .forEach(alarm -> acknowledge(sql, alarm, act));
  }

  /** Shelves it, and with it any later alarm of its run that has the same words. */
  public static void shelve(Sql sql, StoredAlarm alarm, Duration time, Act act) {
    sql.update(
        "UPDATE alarm SET shelved_until = ? WHERE id = ?", act.at() + time.toMillis(), alarm.id());
    Journal.add(sql, "shelved for " + time.toMinutes() + " min", alarm, act);
  }

  public static void unshelve(Sql sql, StoredAlarm alarm, Act act) {
    int changed =
        sql.update(
            "UPDATE alarm SET shelved_until = 0 WHERE run = ? AND words = ? AND shelved_until > ?",
            alarm.run(),
            alarm.words(),
            act.at());
    if (changed > 0) {
      Journal.add(sql, "unshelved", alarm, act);
    }
  }

  /** Returns whether the alarm is shelved from the start. */
  static boolean raise(Sql sql, StoredRun run, String id, AlarmChange.Raised alarm, long at) {
    String words = AlarmWords.sentence(alarm);
    long shelvedUntil =
        sql.number(
            "SELECT max(shelved_until) FROM alarm WHERE run = ? AND words = ? AND shelved_until > ?",
            run.id,
            words,
            at);
    sql.update(
        """
        INSERT INTO alarm (id, run, cause, about_stage, words, raised_at, shelved_until)
        VALUES (?, ?, ?, ?, ?, ?, ?)""",
        id,
        run.id,
        alarm.cause().label(),
        alarm.detail() != null,
        words,
        at,
        shelvedUntil);
    Journal.add(sql, "raised", run.id, id, words, Act.ofJob(at));
    return shelvedUntil > 0;
  }

  /** Returns those that it ended. An alarm about a stage ends only with its batch. */
  static List<StoredAlarm> end(Sql sql, StoredRun run, @Nullable Cause cause, long at) {
    List<StoredAlarm> ending =
        sql.list(
            SELECT
                + "alarm.run = ?1 AND +ended_at IS NULL"
                + " AND (?2 IS NULL OR (cause = ?2 AND NOT about_stage))",
            StoredAlarm::of,
            run.id,
            cause == null ? null : cause.label());
    for (StoredAlarm alarm : ending) {
      sql.update("UPDATE alarm SET ended_at = ? WHERE id = ?", at, alarm.id());
      Journal.add(sql, cause == null ? "ended with its batch" : "cleared", alarm, Act.ofJob(at));
    }
    return ending;
  }
}
