package io.frtm.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.Act;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.BatchVerdict;
import io.frtm.console.store.Journal;
import io.frtm.console.store.RunTable;
import io.frtm.console.store.Sql;
import io.frtm.console.store.StoredAlarm;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.ChartNumbers;
import io.frtm.console.view.Json;
import io.frtm.core.data.Status;
import io.frtm.core.output.RecordParser;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs, alarms and the journal as JSON, at one moment. docs/console.md describes the fields. */
final class Items {
  /** How a run stands, worst first. */
  enum Condition {
    ALARM,
    /** Its scores have stopped, so nothing is known of it now. */
    NO_DATA,
    /** Its latest sample could not be judged. */
    NOT_WATCHED,
    HELD,
    STARTING,
    NORMAL,
    ENDED
  }

  final Sql sql;
  final long now = System.currentTimeMillis();

  private final Backend backend;
  private final Map<Long, Condition> conditions = new HashMap<>();
  private @Nullable Map<Long, List<StoredAlarm>> active;

  Items(Backend backend, Sql sql) {
    this.backend = backend;
    this.sql = sql;
  }

  static @Nullable String instant(@Nullable Long millis) {
    return millis == null || millis == 0 ? null : Instant.ofEpochMilli(millis).toString();
  }

  /** Newest first. */
  List<StoredAlarm> activeAlarms(StoredRun run) {
    if (active == null) {
      active = AlarmTable.active(sql).stream().collect(Collectors.groupingBy(StoredAlarm::run));
    }
    return active.getOrDefault(run.id, List.of());
  }

  Condition condition(StoredRun run) {
    return conditions.computeIfAbsent(run.id, id -> judge(run));
  }

  private Condition judge(StoredRun run) {
    if (!run.running()) {
      return Condition.ENDED;
    }
    if (!activeAlarms(run).isEmpty()) {
      return Condition.ALARM;
    }
    if (run.status == null || backend.isStale(run, now) || backend.feed().get().problem() != null) {
      return Condition.NO_DATA;
    }
    if (run.latestScore != null
        && run.status == Status.UNSCORED
        && RecordParser.score(run.latestScore).assessment().situation().held()) {
      return Condition.HELD;
    }
    if (run.status.isCharted()) {
      return Condition.NORMAL;
    }
    return run.status == Status.WARMING_UP ? Condition.STARTING : Condition.NOT_WATCHED;
  }

  /** Its latest score, and what the console knows beside it. */
  ObjectNode run(StoredRun run) {
    ObjectNode json = run.latestScore == null ? Json.object() : Json.parseObject(run.latestScore);
    json.put("batch_id", run.batchId)
        .put("running", run.running())
        .put("run", run.id)
        .put("model", run.model)
        .put("unit", run.presentUnit.isEmpty() ? null : run.presentUnit)
        .put("state", Json.word(condition(run)))
        .put("stale", backend.isStale(run, now))
        .put("started", run.timestamps ? instant(Math.round(run.start * 1000)) : null)
        .put("heard_at", instant(run.heardAt))
        .put("ended_by", run.endedBy)
        .put("alarms", run.alarms)
        .put("peak_alarm_level", ChartNumbers.figure(run.peakLevel))
        .put("unit_seconds", backend.models().knownUnitSeconds(run))
        .put("link", "/batches/" + run.id);
    Optional<BatchVerdict> verdict = run.running() ? Optional.empty() : BatchVerdict.on(sql, run);
    return json.set(
        "verdict",
        verdict.map(given -> act(given.act()).put("faulty", given.faulty())).orElse(null));
  }

  /** Its {@code alarm_raised}, and what has become of it. */
  ObjectNode alarm(StoredAlarm alarm) {
    return Json.parseObject(alarm.record())
        .put("id", alarm.id())
        .put("acknowledged", alarm.acknowledgedAt() != null)
        .put("active", alarm.active())
        .put("state", Json.word(alarm.standing(now)))
        .put("summary", alarm.words())
        .put("raised_at", instant(alarm.raisedAt()))
        .put("ended_at", instant(alarm.endedAt()))
        .put("acknowledged_at", instant(alarm.acknowledgedAt()))
        .put("acknowledged_by", alarm.acknowledgedBy())
        .put("comment", alarm.comment())
        .put("shelved_until", alarm.shelvedUntil() > now ? instant(alarm.shelvedUntil()) : null)
        .put("run", alarm.run())
        .put(
            "unit_seconds",
            RunTable.byId(sql, alarm.run()).map(backend.models()::knownUnitSeconds).orElse(null))
        .put("link", "/batches/" + alarm.run());
  }

  JsonNode line(Journal.JournalLine line) {
    return act(line.act())
        .put("action", line.action())
        .put("batch_id", line.batchId())
        .put("unit", line.unit())
        .put("subject", line.subject())
        .put("link", line.run() == null ? null : "/batches/" + line.run());
  }

  private static ObjectNode act(Act act) {
    return Json.object()
        .put("at", instant(act.at()))
        .put("by", act.person())
        .put("comment", act.comment());
  }
}
