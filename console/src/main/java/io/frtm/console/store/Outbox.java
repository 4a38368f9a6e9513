package io.frtm.console.store;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The notifications that have not been delivered yet, for each receiver in their order. */
public final class Outbox {
  private Outbox() {}

  /** What a notification is about. */
  public enum LetterKind {
    RAISED,
    /** An alarm was raised that a person has shelved. */
    SHELVED,
    ENDED,
    NOTICE
  }

  /**
   * One notification.
   *
   * @param record the notice, or the {@code alarm_raised} of its alarm, as the job wrote it
   */
  public record Letter(
      long sequence,
      LetterKind kind,
      String eventId,
      @Nullable Long run,
      String record,
      long queuedAt,
      int refusals) {}

  /**
   * Who is told of what.
   *
   * @param since nothing is sent about records that the job wrote before this
   */
  public record Subscribers(Map<String, Set<LetterKind>> byReceiver, long since) {
    public static final Subscribers NONE = new Subscribers(Map.of(), 0);

    void queue(
        Sql sql, LetterKind kind, String eventId, @Nullable Long run, String record, long at) {
      byReceiver.forEach(
          (receiver, kinds) -> {
            if (at >= since && kinds.contains(kind)) {
              sql.update(
                  """
                  INSERT INTO outbox (receiver, kind, event, run, record, queued_at)
                  VALUES (?, ?, ?, ?, ?, ?)""",
                  receiver,
                  kind.name(),
                  eventId,
                  run,
                  record,
                  at);
            }
          });
    }
  }

  public static List<Letter> due(Sql sql, String receiver, long now, int limit) {
    return sql.list(
        "SELECT * FROM outbox WHERE receiver = ? AND postponed_until <= ? ORDER BY sequence LIMIT ?",
        row ->
            new Letter(
                row.getLong("sequence"),
                LetterKind.valueOf(row.getString("kind")),
                row.getString("event"),
                Sql.wholeOrNull(row, "run"),
                row.getString("record"),
                row.getLong("queued_at"),
                row.getInt("refusals")),
        receiver,
        now,
        limit);
  }

  public static void delivered(Sql sql, List<Letter> letters) {
    letters.forEach(letter -> sql.queue("DELETE FROM outbox WHERE sequence = ?", letter.sequence));
  }

  /** Counts a refusal, and lets later letters go first until {@code until}. */
  public static void refused(Sql sql, List<Letter> letters, long until) {
    for (Letter letter : letters) {
      sql.queue(
          "UPDATE outbox SET refusals = refusals + 1, postponed_until = ? WHERE sequence = ?",
          until,
          letter.sequence);
    }
  }

  /** The number of letters that wait for each receiver. */
  public static Map<String, Long> waiting(Sql sql) {
    return sql
        .list(
            "SELECT receiver, count(*) FROM outbox GROUP BY receiver",
            row -> Map.entry(row.getString(1), row.getLong(2)))
        .stream()
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
