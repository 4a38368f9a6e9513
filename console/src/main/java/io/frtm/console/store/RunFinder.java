package io.frtm.console.store;

import io.frtm.console.view.BatchOnUnit;
import io.frtm.core.data.Event;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Says to which run a record belongs, for the length of one transaction.
 *
 * <p>Records name no run. Uses of one id on one unit are told apart by their times; where those
 * overlap, as when every batch counts from 0, a run's events stop at its {@code batch_ended}, and
 * its scores where the clock goes back after that. So events must be read ahead of scores.
 */
final class RunFinder {
  /** A record is never about a use of its id that lies further back than this. */
  private static final int RECENT_USES = 1000;

  private final Sql sql;
  private final Consumer<StoredRun> onSuperseded;
  private final Map<BatchOnUnit, List<StoredRun>> uses = new HashMap<>();
  private final Set<StoredRun> found = new LinkedHashSet<>();

  RunFinder(Sql sql, Consumer<StoredRun> onSuperseded) {
    this.sql = sql;
    this.onSuperseded = onSuperseded;
  }

  StoredRun of(Event event) {
    BatchOnUnit name = BatchOnUnit.of(event.batchId(), event.situation());
    double elapsed = Double.isFinite(event.elapsed()) ? event.elapsed() : 0;
    for (StoredRun run : usesOf(name)) {
      if (run.endEvent == null && run.overlaps(event.time(), elapsed)) {
        return extend(run, event.time());
      }
    }
    return begin(name, event.time(), elapsed);
  }

  /** Null if the score is a repeat, as a job that delivers at least once may write. */
  @Nullable StoredRun of(Score score) {
    BatchOnUnit name = BatchOnUnit.of(score.batchId(), score.assessment().situation());
    StoredRun current = null;
    StoredRun next = null;
    for (StoredRun run : usesOf(name)) {
      if (run.overlaps(score.time(), score.elapsed())) {
        current = run.scored() ? run : current;
        next = run.scored() ? null : Objects.requireNonNullElse(next, run);
      }
    }
    if (current != null && (score.elapsed() >= current.scoredElapsed || current.running())) {
      return extend(current, score.time());
    }
    if (current != null && isStored(current, score) && !opensAlike(score, next)) {
      return null;
    }
    return next == null ? begin(name, score.time(), score.elapsed()) : extend(next, score.time());
  }

  /** The runs that were returned or ended, and so may have changed. */
  Set<StoredRun> found() {
    return found;
  }

  /** All batches' first scores are alike, so there a later run that awaits its own has the say. */
  private static boolean opensAlike(Score score, @Nullable StoredRun next) {
    return next != null && !score.assessment().status().isCharted();
  }

  private boolean isStored(StoredRun run, Score score) {
    sql.flush();
    return sql.number(
            "SELECT count(*) FROM score WHERE run = ? AND elapsed = ? AND t2 IS ? AND level IS ?",
            run.id,
            score.elapsed(),
            score.assessment().t2(),
            score.assessment().alarmLevel())
        > 0;
  }

  private List<StoredRun> usesOf(BatchOnUnit name) {
    return uses.computeIfAbsent(
        name,
        key ->
            sql.list(
                """
                SELECT * FROM (SELECT * FROM run INDEXED BY run_by_batch
                  WHERE batch_id = ? AND unit = ? ORDER BY id DESC LIMIT ?) ORDER BY id""",
                StoredRun::new,
                key.batchId(),
                key.unit(),
                RECENT_USES));
  }

  private StoredRun begin(BatchOnUnit name, SampleTime time, double elapsed) {
    List<StoredRun> others = usesOf(name);
    StoredRun run =
        sql.list(
                """
                INSERT INTO run (batch_id, unit, timestamps, start, last_time, present_unit)
                VALUES (?1, ?2, ?3, ?4, ?5, ?2) RETURNING *""",
                StoredRun::new,
                name.batchId(),
                name.unit(),
                time.isTimestamp(),
                time.number() - elapsed,
                time.number())
            .get(0);
    for (StoredRun other : others) {
      if (other.running()) {
        // Timestamps can show that the run which is new to us is the older one.
        StoredRun older = run.timestamps && other.start > run.lastTime ? run : other;
        older.endedBy = StoredRun.SUPERSEDED;
        found.add(older);
        onSuperseded.accept(older);
      }
    }
    others.add(run);
    return extend(run, time);
  }

  private StoredRun extend(StoredRun run, SampleTime time) {
    run.lastTime = Math.max(run.lastTime, time.number());
    found.add(run);
    return run;
  }
}
