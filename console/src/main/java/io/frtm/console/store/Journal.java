package io.frtm.console.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What became of each alarm, and what people did. Retention leaves it alone. */
public final class Journal {
  static final String ACKNOWLEDGED = "acknowledged";

  private static final String SELECT =
      "SELECT journal.*, run.id AS kept FROM journal LEFT JOIN run ON run.id = run WHERE ";

  private Journal() {}

  /**
   * One line of the journal.
   *
   * @param run null if it is about no run, or the run is no longer kept
   */
  public record JournalLine(
      long sequence,
      String action,
      @Nullable Long run,
      @Nullable String batchId,
      @Nullable String unit,
      String subject,
      Act act) {}

  /** Newest first, here and below. */
  public static List<JournalLine> page(Sql sql, long beforeSequence, int limit) {
    return sql.list(
        SELECT + "sequence < ? ORDER BY sequence DESC LIMIT ?",
        Journal::line,
        beforeSequence,
        limit);
  }

  public static List<JournalLine> of(Sql sql, StoredRun run) {
    return sql.list(SELECT + "run = ? ORDER BY sequence DESC", Journal::line, run.id);
  }

  /** Grows whenever an alarm changes or a person acts. */
  public static long lastSequence(Sql sql) {
    return sql.number("SELECT max(sequence) FROM journal");
  }

  static void add(Sql sql, String action, StoredAlarm alarm, Act act) {
    add(sql, action, alarm.run(), alarm.id(), alarm.words(), act);
  }

  static void add(
      Sql sql, String action, @Nullable Long run, @Nullable String alarm, String subject, Act act) {
    sql.update(
        """
        INSERT INTO journal (done_at, person, action, run, batch_id, unit, alarm, subject, comment)
        VALUES (?1, ?2, ?3, ?4, (SELECT batch_id FROM run WHERE id = ?4),
          (SELECT nullif(unit, '') FROM run WHERE id = ?4), ?5, ?6, ?7)""",
        act.at(),
        act.person(),
        action,
        run,
        alarm,
        subject,
        act.comment());
  }

  private static JournalLine line(ResultSet row) throws SQLException {
    return new JournalLine(
        row.getLong("sequence"),
        row.getString("action"),
        Sql.wholeOrNull(row, "kept"),
        row.getString("batch_id"),
        row.getString("unit"),
        row.getString("subject"),
        new Act(row.getString("person"), row.getLong("done_at"), row.getString("comment")));
  }
}
