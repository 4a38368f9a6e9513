package io.frtm.console.store;

import io.frtm.console.view.Json;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.core.output.RecordWriter;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Takes the job's records into the database, all in one transaction with what follows from them.
 */
public final class Intake {
  private final Sql sql;
  private final RunFinder runs;
  private final Outbox.Subscribers subscribers;
  private final SampleTable.Appender samples;
  private final Map<StoredRun, Score> latest = new HashMap<>();

  private Intake(Sql sql, Outbox.Subscribers subscribers) {
    this.sql = sql;
    this.subscribers = subscribers;
    runs = new RunFinder(sql, run -> endAlarms(run, null, System.currentTimeMillis()));
    samples = new SampleTable.Appender(sql);
  }

  public static void run(Sql sql, Outbox.Subscribers subscribers, Consumer<Intake> work) {
    Intake intake = new Intake(sql, subscribers);
    work.accept(intake);
    intake.latest.forEach((run, score) -> run.latestScore = Json.line(RecordWriter::score, score));
    intake.runs.found().forEach(run -> run.save(sql));
    sql.flush();
  }

  /** Here and below, {@code at} is when the job wrote the record. */
  public void score(Score score, long at) {
    if (!Double.isFinite(score.elapsed() + score.time().number())) {
      loss(Loss.UNREADABLE, "a score has no finite time", at);
      return;
    }
    StoredRun run = runs.of(score);
    if (run == null) {
      return;
    }
    ScoreTable.add(sql, run, score, latest.get(run));
    run.notePeak(score.assessment().alarmLevel());
    if (!run.scored() || score.elapsed() >= run.scoredElapsed) {
      run.hear(at);
      run.scoredElapsed = score.elapsed();
      run.status = score.assessment().status();
      run.model = score.model();
      run.presentUnit = Objects.requireNonNullElse(score.assessment().situation().unit(), run.unit);
      latest.put(run, score);
    }
  }

  /** Takes an event with its record as written. A repeat changes nothing. */
  public void event(Event event, String record, long at) {
    String id =
        event.id().isEmpty()
            ? UUID.nameUUIDFromBytes(record.getBytes(StandardCharsets.UTF_8)).toString()
            : event.id();
    if (sql.number("SELECT count(*) FROM event WHERE id = ?", id) > 0) {
      return;
    }
    if (!Double.isFinite(event.time().number())) {
      loss(Loss.UNREADABLE, "an event has no finite time", at);
      return;
    }
    StoredRun run = runs.of(event);
    sql.update("INSERT INTO event VALUES (?, ?, ?)", id, run.id, record);
    if (!run.scored()) {
      run.heardAt = at;
      run.model = event.model();
    }
    if (event.alarm() instanceof AlarmChange.Raised raised) {
      run.alarms++;
      boolean shelved = AlarmTable.raise(sql, run, id, raised, at);
      Outbox.LetterKind kind = shelved ? Outbox.LetterKind.SHELVED : Outbox.LetterKind.RAISED;
      subscribers.queue(sql, kind, id, run.id, record, at);
      if (!run.running()) {
        endAlarms(run, null, at);
      }
    } else if (event.alarm() instanceof AlarmChange.Cleared cleared) {
      endAlarms(run, cleared.cause(), at);
    } else if (event.summary() != null) {
      run.endedBy = Objects.requireNonNullElse(event.endedBy(), "");
      run.endEvent = id;
      run.notePeak(event.summary().peakAlarmLevel());
      endAlarms(run, null, at);
    }
  }

  /** Samples of one batch and time are told apart, and ordered, by {@code position}. */
  public void sample(Sample sample, long position, long at) {
    samples.add(sample, position, at);
  }

  public void trace(BatchTrace trace) {
    SampleTable.addTrace(sql, trace);
  }

  /** Takes a notice of a stale model, and leaves any other kind to a later release. */
  public void notice(Notice notice, long at) {
    String record = Json.line(RecordWriter::notice, notice);
    if (notice.type().equals(Notice.MODEL_STALE)
        && sql.update(
                "INSERT OR IGNORE INTO notice VALUES (?, ?, ?, NULL)",
                notice.id(),
                notice.model(),
                record)
            > 0) {
      subscribers.queue(sql, Outbox.LetterKind.NOTICE, notice.id(), null, record, at);
    }
  }

  public void rejection(Rejection rejection, long at) {
    String batch =
        rejection.batchId() == null ? "" : "batch " + Texts.quote(rejection.batchId()) + ", ";
    loss(rejection.reason(), batch + rejection.detail(), at);
  }

  /** Counts a record that got no further. */
  public void loss(String reason, String detail, long at) {
    Loss.add(sql, reason, detail, at);
  }

  /** Ends the run's alarm of one cause, or with null all its alarms. */
  private void endAlarms(StoredRun run, @Nullable Cause cause, long at) {
    for (StoredAlarm alarm : AlarmTable.end(sql, run, cause, at)) {
      subscribers.queue(sql, Outbox.LetterKind.ENDED, alarm.id(), run.id, alarm.record(), at);
    }
  }
}
