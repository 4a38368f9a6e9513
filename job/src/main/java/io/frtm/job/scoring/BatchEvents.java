package io.frtm.job.scoring;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a batch's events, and keeps its account of the alarms that have been written. */
final class BatchEvents {
  private static final int KEPT_STAGES = 256;

  private final Consumer<Event> events;
  private final JobMetrics metrics;

  BatchEvents(Consumer<Event> events, JobMetrics metrics) {
    this.events = events;
    this.metrics = metrics;
  }

  /** An episode that went through a replay is cleared under the cause it was raised with. */
  void announce(String batchId, RunningBatch batch, AlarmChange change) {
    if (change instanceof AlarmChange.Raised raised) {
      raise(batchId, batch, raised);
    } else if (change instanceof AlarmChange.Cleared cleared) {
      Cause cause =
          batch.openAlarms.stream()
              .filter(open -> episode(open) == episode(cleared.cause()))
              .findFirst()
              .orElse(cleared.cause());
      batch.openAlarms.remove(cause);
      write(batchId, batch, "cleared " + cause.label(), new AlarmChange.Cleared(cause), null, null);
    }
  }

  /** Raises or clears only where another model's account of the batch differs from ours. */
  void reconcile(String batchId, RunningBatch batch, List<AlarmChange> account) {
    Map<Cause, AlarmChange> open = new EnumMap<>(Cause.class);
    List<String> known = new ArrayList<>(batch.alarmedStages);
    List<AlarmChange> aboutStages = new ArrayList<>();
    for (AlarmChange change : account) {
      if (change instanceof AlarmChange.Cleared cleared) {
        open.remove(episode(cleared.cause()));
      } else if (change instanceof AlarmChange.Raised raised) {
        String stage = stageAtFault(raised);
        if (stage == null) {
          open.put(episode(raised.cause()), raised);
        } else if (!known.remove(stage)) {
          aboutStages.add(raised);
        }
      }
    }
    for (Cause cause : List.copyOf(batch.openAlarms)) {
      if (cause != Cause.SILENT && open.remove(episode(cause)) == null) {
        announce(batchId, batch, new AlarmChange.Cleared(cause));
      }
    }
    open.values().forEach(raised -> announce(batchId, batch, raised));
    aboutStages.forEach(raised -> announce(batchId, batch, raised));
  }

  void sumUp(String batchId, RunningBatch batch, BatchSummary found, String endedBy) {
    BatchSummary summary =
        new BatchSummary(
            batch.samples,
            batch.charted,
            batch.outOfControl,
            batch.alarms,
            found.peakAlarmLevel(),
            found.progress(),
            found.missing(),
            found.quality(),
            found.shifts());
    write(batchId, batch, "ended", null, summary, endedBy);
  }

  /** An alarm about a stage is no episode: it never clears, and a sample may bring several. */
  private void raise(String batchId, RunningBatch batch, AlarmChange.Raised raised) {
    String what = "raised " + raised.cause().label();
    String stage = stageAtFault(raised);
    if (stage == null) {
      batch.openAlarms.add(raised.cause());
    } else {
      what += " of a stage " + ++batch.stageAlarms;
      if (batch.alarmedStages.size() < KEPT_STAGES) {
        batch.alarmedStages =
            Stream.concat(batch.alarmedStages.stream(), Stream.of(stage)).toList();
      }
    }
    batch.alarms++;
    metrics.raised(raised.cause());
    write(batchId, batch, what, raised, null, null);
  }

  private void write(
      String batchId,
      RunningBatch batch,
      String what,
      @Nullable AlarmChange alarm,
      @Nullable BatchSummary summary,
      @Nullable String endedBy) {
    events.accept(
        new Event(
            eventId(batchId, batch, what),
            batchId,
            batch.situation.comingFrom(batch.firstUnit),
            batch.lastTime(),
            batch.elapsed(),
            batch.model,
            alarm,
            summary,
            endedBy));
  }

  private static @Nullable String stageAtFault(AlarmChange.Raised raised) {
    return raised.cause() == Cause.PACE ? raised.stage() : null;
  }

  /** Level and pace are two explanations of one episode, and two models may differ on which. */
  private static Cause episode(Cause cause) {
    return cause == Cause.PACE ? Cause.LEVEL : cause;
  }

  /** Made of the batch's data alone: no offset, wall clock or model has a part in it. */
  private static String eventId(String batchId, RunningBatch batch, String what) {
    String name =
        String.join(
            "|",
            batch.firstUnit == null ? what : batch.firstUnit + "|" + what,
            batch.start.toString(),
            Integer.toString(batch.firstValuesHash),
            Long.toString(batch.samples),
            batchId);
    return UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8)).toString();
  }
}
