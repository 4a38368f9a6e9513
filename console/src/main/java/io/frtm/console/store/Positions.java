package io.frtm.console.store;

import java.util.Optional;

/** How far each source has been read. A position is written with the records that it covers. */
public final class Positions {
  private Positions() {}

  public static Optional<Long> of(Sql sql, String source) {
    return sql.first("SELECT next FROM position WHERE source = ?", row -> row.getLong(1), source);
  }

  public static void set(Sql sql, String source, long next) {
    sql.update("INSERT OR REPLACE INTO position VALUES (?, ?)", source, next);
  }
}
