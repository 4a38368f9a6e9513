package io.frtm.console.store;

import java.util.List;

/**
 * Records of one kind that the job rejected, or that the console could not read.
 *
 * @param detail about the last of them
 */
public record Loss(String reason, long count, long lastAt, String detail) {
  /** The reason for a record of the job's that the console could not read. */
  public static final String UNREADABLE = "unreadable_output";

  public static List<Loss> since(Sql sql, long at) {
    return sql.list(
        "SELECT * FROM loss WHERE last_at >= ? ORDER BY reason",
        row -> new Loss(row.getString(1), row.getLong(2), row.getLong(3), row.getString(4)),
        at);
  }

  static void add(Sql sql, String reason, String detail, long at) {
    sql.queue(
        """
        INSERT INTO loss VALUES (?, 1, ?, ?) ON CONFLICT DO UPDATE
        SET count = count + 1, last_at = excluded.last_at, detail = excluded.detail""",
        reason,
        at,
        detail);
  }
}
