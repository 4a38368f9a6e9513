package io.frtm.console.store;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Removes runs, and keeps what people said of them. */
public final class Retention {
  /** Few enough that an alarm does not have to wait long for the transaction. */
  private static final int RUNS_AT_ONCE = 20;

  private static final List<String> PARTS_OF_A_RUN = List.of("score", "event", "alarm", "trace");

  private Retention() {}

  /** Removes the runs and samples of which nothing has been heard since {@code cutoff}. */
  public static void apply(Database database, long cutoff) {
    inSteps(
        database,
        database.read(
            sql ->
                sql.list("SELECT id FROM run WHERE heard_at < ?", row -> row.getLong(1), cutoff)),
        (sql, id) -> removeRun(sql, id, cutoff));
    inSteps(
        database,
        database.read(
            sql ->
                sql.list(
                    "SELECT id FROM sample_source WHERE heard_at < ?",
                    row -> row.getLong(1),
                    cutoff)),
        (sql, id) -> {
          if (sql.update("DELETE FROM sample_source WHERE id = ? AND heard_at < ?", id, cutoff)
              > 0) {
            sql.update("DELETE FROM sample WHERE source = ?", id);
          }
        });
  }

  /** Replaces all runs by those that {@code work} takes in. Alarms that recur stay acknowledged. */
  public static void replaceRuns(Sql sql, Consumer<Intake> work) {
    Stream.concat(PARTS_OF_A_RUN.stream(), Stream.of("run", "notice", "loss"))
        .forEach(table -> sql.update("DELETE FROM " + table));
    sql.update("DELETE FROM journal WHERE person IS NULL");
    Intake.run(sql, Outbox.Subscribers.NONE, work);
    sql.update(
        """
        UPDATE alarm SET acknowledged_at = done_at, acknowledged_by = person, comment = journal.comment
        FROM journal WHERE journal.alarm = alarm.id AND action = ?""",
        Journal.ACKNOWLEDGED);
    sql.update("UPDATE journal SET run = alarm.run FROM alarm WHERE journal.alarm = alarm.id");
  }

  private static void inSteps(Database database, List<Long> ids, BiConsumer<Sql, Long> remove) {
    for (int i = 0; i < ids.size() && !Thread.currentThread().isInterrupted(); i += RUNS_AT_ONCE) {
      List<Long> step = ids.subList(i, Math.min(ids.size(), i + RUNS_AT_ONCE));
      database.write(sql -> step.forEach(id -> remove.accept(sql, id)));
    }
  }

  private static void removeRun(Sql sql, long id, long cutoff) {
    StoredRun run = RunTable.byId(sql, id).orElse(null);
    if (run == null || run.heardAt >= cutoff) {
      return;
    }
    PARTS_OF_A_RUN.forEach(table -> sql.update("DELETE FROM " + table + " WHERE run = ?", id));
    sql.update("DELETE FROM run WHERE id = ?", id);
    sql.update(
        """
        DELETE FROM sample WHERE sent_at <= ? AND time <= ?
          AND source IN (SELECT id FROM sample_source WHERE batch_id = ? AND unit = ?)""",
        run.heardAt,
        run.lastTime,
        run.batchId,
        run.unit);
  }
}
