package io.frtm.console.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.feed.FeedState;
import io.frtm.console.notify.Courier;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.Journal;
import io.frtm.console.store.Loss;
import io.frtm.console.store.NoticeTable;
import io.frtm.console.store.Outbox;
import io.frtm.console.store.RunTable;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.Json;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Reasons;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What every page shows above its own content: whether it can be believed, and the alarm count. */
final class StatusJson {
  private static final long LOSS_MILLIS = Duration.ofMinutes(10).toMillis();

  /** Fewer records than this are read within a moment. */
  private static final long NOTABLE_BACKLOG = 50_000;

  private final Backend backend;
  private final Items items;
  private final FeedState feed;
  private final ArrayNode warnings = Json.object().arrayNode();

  private StatusJson(Backend backend, Items items) {
    this.backend = backend;
    this.items = items;
    feed = backend.feed().get();
  }

  static ObjectNode of(Backend backend, Items items) {
    return new StatusJson(backend, items).json();
  }

  private ObjectNode json() {
    AlarmTable.OpenAlarmCounts alarms = AlarmTable.counts(items.sql, items.now);
    ObjectNode json =
        Json.object()
            .put("now", Items.instant(items.now))
            .put("source", backend.name())
            .put("live", feed.live())
            .put("heard_at", Items.instant(RunTable.lastHeardAt(items.sql)))
            .put("blind", blindness())
            .put("data_version", backend.database().commits())
            .put("alarm_version", Journal.lastSequence(items.sql));
    json.putObject("alarms")
        .put("unacknowledged", alarms.unacknowledged())
        .put("acknowledged", alarms.acknowledged())
        .put("returned", alarms.returned())
        .put("shelved", alarms.shelved());
    if (feed.warning() != null) {
      warnings.add(feed.warning() + ".");
    }
    warnOfLosses();
    warnOfReceivers();
    json.set("warnings", warnings);
    return json.set("notices", Json.array(NoticeTable.current(items.sql), Json::parse));
  }

  /** Why the pages do not show the plant as it is now; null if they do. */
  private @Nullable String blindness() {
    if (feed.problem() != null) {
      return feed.problem() + ".";
    }
    if (feed.backlog() > NOTABLE_BACKLOG) {
      return "The console is catching up, with "
          + Texts.count(feed.backlog(), "record")
          + " to read.";
    }
    if (feed.unscoredMillis() > backend.staleAfter().toMillis()) {
      return "Samples have arrived, but are not being scored. Check that the monitoring job is running.";
    }
    Optional<StoredRun> freshest = RunTable.lastHeardRunning(items.sql);
    if (freshest.isPresent()
        && backend.isStale(freshest.get(), items.now)
        && RunTable.running(items.sql).stream().allMatch(run -> backend.isStale(run, items.now))) {
      return "No running batch is being scored. The monitoring job, or the data link to it, may have stopped.";
    }
    return null;
  }

  private void warnOfLosses() {
    for (Loss loss : Loss.since(items.sql, feed.live() ? items.now - LOSS_MILLIS : 0)) {
      if (loss.reason().equals(Loss.UNREADABLE)) {
        warnings.add(
            "The console could not read %s of the job's. The last: %s."
                .formatted(Texts.count(loss.count(), "record"), loss.detail()));
      } else if (!loss.reason().equals(Reasons.DUPLICATE)) {
        warnings.add(
            "%s in all got no score (%s). The last: %s."
                .formatted(
                    Texts.count(loss.count(), "sample"),
                    loss.reason().replace('_', ' '),
                    loss.detail()));
      }
    }
  }

  private void warnOfReceivers() {
    for (Courier courier : backend.couriers()) {
      String problem = courier.problem();
      if (problem != null) {
        long waiting = Outbox.waiting(items.sql).getOrDefault(courier.receiver().key(), 0L);
        warnings.add(
            "%s is not being notified: %s. %s queued for it."
                .formatted(courier.receiver(), problem, Texts.count(waiting, "message")));
      }
    }
  }
}
