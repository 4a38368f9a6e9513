package io.frtm.console.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.Database;
import io.frtm.console.store.Outbox;
import io.frtm.console.view.AlarmWords;
import io.frtm.console.view.Json;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Event;
import io.frtm.core.output.RecordParser;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Alerts that fire while their alarms are active. Alertmanager forgets them when it restarts, and
 * resolves them by itself when the console stops, so the active ones are sent again and again.
 */
final class AlertmanagerDialect implements Dialect {
  private static final long REPEAT_MILLIS = Duration.ofSeconds(30).toMillis();
  private static final long VALID_MILLIS = Duration.ofMinutes(4).toMillis();
  private static final int ALERTS_AT_ONCE = 200;

  private final Links links;
  private final Database database;
  private long repeatedAt;

  AlertmanagerDialect(Links links, Database database) {
    this.links = links;
    this.database = database;
  }

  @Override
  public int lettersAtOnce() {
    return ALERTS_AT_ONCE;
  }

  @Override
  public Optional<Post> next(List<Outbox.Letter> due, long now) {
    if (!due.isEmpty()) {
      // A raising and its end must not arrive in one request.
      Outbox.LetterKind kind = due.get(0).kind();
      List<Outbox.Letter> alike = due.stream().takeWhile(letter -> letter.kind() == kind).toList();
      JsonNode alerts = Json.array(alike, letter -> alert(letter, now));
      return Optional.of(new Post(alike, alerts.toString(), Map.of()));
    }
    if (now - repeatedAt < REPEAT_MILLIS) {
      return Optional.empty();
    }
    JsonNode alerts =
        Json.array(
            database.read(AlarmTable::active),
            alarm ->
                alert(
                    alarm.id(), alarm.run(), alarm.record(), alarm.raisedAt(), now + VALID_MILLIS));
    return Optional.of(new Post(List.of(), alerts.toString(), Map.of()));
  }

  @Override
  public void delivered(Post post, long now) {
    repeatedAt = post.letters().isEmpty() ? now : repeatedAt;
  }

  /** Alertmanager keeps the earliest start that it has been given. */
  private JsonNode alert(Outbox.Letter letter, long now) {
    long end = letter.kind() == Outbox.LetterKind.ENDED ? now : now + VALID_MILLIS;
    return alert(
        letter.eventId(), letter.run(), letter.record(), Math.min(letter.queuedAt(), now - 1), end);
  }

  private JsonNode alert(String id, @Nullable Long run, String record, long start, long end) {
    Event event = RecordParser.event(record);
    AlarmChange.Raised alarm = (AlarmChange.Raised) Objects.requireNonNull(event.alarm());
    ObjectNode alert =
        Json.object()
            .put("startsAt", Instant.ofEpochMilli(start).toString())
            .put("endsAt", Instant.ofEpochMilli(end).toString())
            .put("generatorURL", links.to(run));
    ObjectNode labels =
        alert
            .putObject("labels")
            .put("alertname", "FrtmAlarm")
            .put("alarm_id", id)
            .put("batch_id", event.batchId())
            .put("cause", alarm.cause().label());
    if (event.situation().unit() != null) {
      labels.put("unit", event.situation().unit());
    }
    alert
        .putObject("annotations")
        .put("summary", Headline.of(event))
        .put("description", AlarmWords.why(alarm));
    return alert;
  }
}
