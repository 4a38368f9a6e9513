package io.frtm.console.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What a person says of an ended batch. The act's comment is the reason. */
public record BatchVerdict(String batchId, String unit, boolean faulty, Act act) {
  /** Replaces any earlier verdict on the run, which must have ended. */
  public static void give(Sql sql, StoredRun run, boolean faulty, Act act) {
    sql.update(
        "INSERT OR REPLACE INTO verdict VALUES (?, ?, ?, ?, ?, ?, ?)",
        keyOf(run),
        run.batchId,
        run.unit,
        faulty,
        act.comment(),
        act.person(),
        act.at());
    Journal.add(sql, faulty ? "judged faulty" : "judged good", run.id, null, "", act);
  }

  public static Optional<BatchVerdict> on(Sql sql, StoredRun run) {
    return sql.first("SELECT * FROM verdict WHERE end_event = ?", BatchVerdict::of, keyOf(run));
  }

  /** Oldest first. */
  public static List<BatchVerdict> all(Sql sql) {
    return sql.list("SELECT * FROM verdict ORDER BY given_at, rowid", BatchVerdict::of);
  }

  /** An event's id stays the same when the batch is read again, and a run's number does not. */
  private static String keyOf(StoredRun run) {
    return Objects.requireNonNullElse(run.endEvent, "run " + run.id);
  }

  private static BatchVerdict of(ResultSet row) throws SQLException {
    return new BatchVerdict(
        row.getString("batch_id"),
        row.getString("unit"),
        row.getBoolean("faulty"),
        new Act(row.getString("person"), row.getLong("given_at"), row.getString("reason")));
  }
}
