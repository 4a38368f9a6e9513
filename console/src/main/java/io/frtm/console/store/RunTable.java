package io.frtm.console.store;

import io.frtm.core.data.Event;
import io.frtm.core.output.RecordParser;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds runs. */
public final class RunTable {
  private RunTable() {}

  /**
   * Which runs to list.
   *
   * @param text part of a batch id or a unit; empty for any
   * @param running null for both running and ended ones
   */
  public record RunFilter(String text, @Nullable Boolean running, boolean alarmedOnly) {}

  public static Optional<StoredRun> byId(Sql sql, long id) {
    return sql.first("SELECT * FROM run WHERE id = ?", StoredRun::new, id);
  }

  public static List<StoredRun> running(Sql sql) {
    return sql.list("SELECT * FROM run WHERE ended_by IS NULL", StoredRun::new);
  }

  public static Optional<StoredRun> lastHeardRunning(Sql sql) {
    return sql.first(
        "SELECT * FROM run WHERE ended_by IS NULL ORDER BY heard_at DESC LIMIT 1", StoredRun::new);
  }

  /** The last run of each unit that has none running. */
  public static List<StoredRun> lastOfIdleUnits(Sql sql) {
    // Steps from one unit to the next in the index, instead of reading every run.
    return sql.list(
        """
        WITH RECURSIVE known (name) AS (
          SELECT '' UNION ALL
          SELECT (SELECT min(present_unit) FROM run WHERE present_unit > name) FROM known WHERE name IS NOT NULL)
        SELECT run.* FROM known CROSS JOIN run
          ON id = (SELECT max(id) FROM run WHERE present_unit = name)
        WHERE name > ''
          AND name NOT IN
            (SELECT present_unit FROM run INDEXED BY run_running WHERE ended_by IS NULL)""",
        StoredRun::new);
  }

  /** Newest first, from the one before {@code beforeId}. */
  public static List<StoredRun> page(Sql sql, RunFilter filter, long beforeId, int limit) {
    String state =
        filter.running == null ? "" : " AND ended_by IS " + (filter.running ? "NULL" : "NOT NULL");
    return sql.list(
        "SELECT * FROM run WHERE id < ? AND alarms >= ?"
            + state
            + " AND instr(lower(batch_id || char(10) || present_unit), lower(?)) ORDER BY id DESC LIMIT ?",
        StoredRun::new,
        beforeId,
        filter.alarmedOnly ? 1 : 0,
        filter.text,
        limit);
  }

  /** In the order in which they happened. */
  public static List<Event> events(Sql sql, StoredRun run) {
    return sql.list(
        "SELECT record FROM event WHERE run = ? ORDER BY rowid",
        row -> RecordParser.event(row.getString(1)),
        run.id);
  }

  /** When a running or a recent batch was last scored; 0 if there is none. */
  public static long lastHeardAt(Sql sql) {
    return sql.number(
        """
        SELECT max(heard_at) FROM (SELECT heard_at FROM run WHERE ended_by IS NULL
          UNION ALL SELECT * FROM (SELECT heard_at FROM run ORDER BY id DESC LIMIT 100))""");
  }
}
