package io.frtm.console.store;

import java.util.List;
import java.util.Optional;

/** The job's notices about models. */
public final class NoticeTable {
  private NoticeTable() {}

  /** The records that nobody has acknowledged, about models that are still in use. */
  public static List<String> current(Sql sql) {
    return sql.list(
        """
        SELECT record FROM notice WHERE acknowledged_at IS NULL AND model IN (
          SELECT model FROM run WHERE ended_by IS NULL
          UNION SELECT * FROM (SELECT model FROM run ORDER BY id DESC LIMIT 10))""",
        row -> row.getString(1));
  }

  /** Returns whether there is such a notice. */
  public static boolean acknowledge(Sql sql, String id, Act act) {
    Optional<String> model =
        sql.first(
            "UPDATE notice SET acknowledged_at = ? WHERE id = ? RETURNING model",
            row -> row.getString(1),
            act.at(),
            id);
    model.ifPresent(
        name ->
            Journal.add(sql, Journal.ACKNOWLEDGED, null, id, "Model " + name + " is stale", act));
    return model.isPresent();
  }
}
