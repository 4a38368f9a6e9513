package io.frtm.console.store;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One connection, with its statements kept ready. It serves one thread at a time. */
public final class Sql implements AutoCloseable {
  private static final int MOST_QUEUED = 20_000;

  private final Connection connection;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private final Set<PreparedStatement> queued = new LinkedHashSet<>();
  private int queuedRows;

  /** Reads the row at which the results stand. */
  interface RowMapper<T> {
    T map(ResultSet row) throws SQLException;
  }

  /** The database refused, for instance because its disk is full. */
  public static final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Refusal(SQLException cause) {
      super(cause.getMessage(), cause);
    }
  }

  Sql(Connection connection) {
    this.connection = connection;
  }

  /** Returns the number of rows changed. */
  int update(String sql, @Nullable Object... values) {
    try {
      return bound(sql, values).executeUpdate();
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
  }

  /** Like {@link #update} but quicker; the change is made by the next {@link #flush} at latest. */
  void queue(String sql, @Nullable Object... values) {
    try {
      PreparedStatement statement = bound(sql, values);
      statement.addBatch();
      queued.add(statement);
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
    if (++queuedRows >= MOST_QUEUED) {
      flush();
    }
  }

  void flush() {
    try {
      for (PreparedStatement statement : queued) {
        statement.executeBatch();
      }
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
    queued.clear();
    queuedRows = 0;
  }

  <T> List<T> list(String sql, RowMapper<T> mapper, @Nullable Object... values) {
    try (ResultSet rows = bound(sql, values).executeQuery()) {
      List<T> all = new ArrayList<>();
      while (rows.next()) {
        all.add(mapper.map(rows));
      }
      return all;
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
  }

  <T> Optional<T> first(String sql, RowMapper<T> mapper, @Nullable Object... values) {
    return list(sql, mapper, values).stream().findFirst();
  }

  /** The first cell; 0 if there is none. */
  long number(String sql, @Nullable Object... values) {
    return first(sql, row -> row.getLong(1), values).orElse(0L);
  }

  void script(String sql) {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate(sql);
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
  }

  void commit() {
    flush();
    try {
      connection.commit();
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
  }

  /** Drops what was not committed. */
  @Override
  public void close() {
    try {
      connection.close();
    } catch (SQLException failure) {
      throw new Refusal(failure);
    }
  }

  /** SQLite stores NaN as null. */
  static double figure(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    return value == 0 && row.wasNull() ? Double.NaN : value;
  }

  static @Nullable Long wholeOrNull(ResultSet row, String column) throws SQLException {
    long value = row.getLong(column);
    return row.wasNull() ? null : value;
  }

  private PreparedStatement bound(String sql, @Nullable Object[] values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }
}
