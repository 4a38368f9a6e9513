package io.frtm.console.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.RunTable;
import io.frtm.console.store.ScoreTable;
import io.frtm.console.store.StoredAlarm;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.ChartNumbers;
import io.frtm.console.view.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The overview: running batches, worst first, idle units, and the open alarms. */
final class PlantJson {
  private static final int ALARMS_SHOWN = 8;
  private static final int TREND_SCORES = 120;

  private PlantJson() {}

  /** At most {@code limit} batches, whose id or unit holds {@code text}. */
  static ObjectNode of(Items items, String text, int limit) {
    List<StoredRun> running = RunTable.running(items.sql);
    List<StoredRun> matching =
        running.stream().filter(run -> matches(run, text)).sorted(worstFirst(items)).toList();
    ObjectNode json = Json.object().put("running", running.size()).put("matching", matching.size());
    ObjectNode states = json.putObject("states");
    running.stream()
        .collect(Collectors.groupingBy(items::condition, TreeMap::new, Collectors.counting()))
        .forEach((condition, count) -> states.put(Json.word(condition), count));
    json.set(
        "batches", Json.array(matching.stream().limit(limit).toList(), run -> tile(items, run)));
    List<StoredRun> idle =
        RunTable.lastOfIdleUnits(items.sql).stream().filter(run -> matches(run, text)).toList();
    json.put("idle_units", idle.size());
    json.set("idle", Json.array(idle.stream().limit(limit).toList(), items::run));
    return json.set(
        "alarms", Json.array(AlarmTable.open(items.sql, items.now, ALARMS_SHOWN), items::alarm));
  }

  /** Levels change with every sample, so they have no say: a tile should stay where it is. */
  private static Comparator<StoredRun> worstFirst(Items items) {
    return Comparator.comparing(items::condition, Comparator.comparing(PlantJson::urgency))
        .thenComparing(
            run ->
                foremost(items, run)
                    .map(alarm -> alarm.standing(items.now))
                    .orElse(StoredAlarm.AlarmStanding.CLOSED))
        .thenComparing(run -> run.presentUnit)
        .thenComparing(run -> run.id);
  }

  private static Items.Condition urgency(Items.Condition condition) {
    return condition == Items.Condition.STARTING || condition == Items.Condition.HELD
        ? Items.Condition.NORMAL
        : condition;
  }

  private static Optional<StoredAlarm> foremost(Items items, StoredRun run) {
    return items.activeAlarms(run).stream()
        .min(Comparator.comparing(alarm -> alarm.standing(items.now)));
  }

  private static JsonNode tile(Items items, StoredRun run) {
    ObjectNode json = items.run(run).put("active_alarms", items.activeAlarms(run).size());
    json.set("alarm", foremost(items, run).map(items::alarm).orElse(null));
    return json.set(
        "trend", ChartNumbers.significant(ScoreTable.recentLevels(items.sql, run, TREND_SCORES)));
  }

  private static boolean matches(StoredRun run, String text) {
    return (run.batchId + "\n" + run.presentUnit)
        .toLowerCase(Locale.ROOT)
        .contains(text.toLowerCase(Locale.ROOT));
  }
}
