package io.frtm.console.store;

import io.frtm.console.view.ScorePoint;
import io.frtm.core.data.Score;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The scores of each run, one for each instant. */
public final class ScoreTable {
  private ScoreTable() {}

  /** In time order. */
  public static List<ScorePoint> of(Sql sql, StoredRun run) {
    return sql.list(
        """
        SELECT elapsed, status, level, progress, t2, t2_limit, spe, spe_limit, stage, held, forecast
        FROM score WHERE run = ? ORDER BY elapsed""",
        row ->
            new ScorePoint(
                row.getDouble(1),
                Status.valueOf(row.getString(2).toUpperCase(Locale.ROOT)),
                Sql.figure(row, 3),
                Sql.figure(row, 4),
                Sql.figure(row, 5),
                Sql.figure(row, 6),
                Sql.figure(row, 7),
                Sql.figure(row, 8),
                row.getString(9),
                row.getBoolean(10)),
        run.id);
  }

  /** The alarm levels of the last {@code count} scores, in time order. */
  public static double[] recentLevels(Sql sql, StoredRun run, int count) {
    List<Double> levels =
        sql.list(
            "SELECT level FROM score WHERE run = ? ORDER BY elapsed DESC LIMIT ?",
            row -> Sql.figure(row, 1),
            run.id,
            count);
    Collections.reverse(levels);
    return levels.stream().mapToDouble(Double::doubleValue).toArray();
  }

  static void add(Sql sql, StoredRun run, Score score, @Nullable Score before) {
    ScorePoint point = ScorePoint.of(score);
    Situation situation = score.assessment().situation();
    sql.queue(
        "INSERT OR REPLACE INTO score VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        run.id,
        point.elapsed(),
        score.time().number(),
        point.status().label(),
        point.level(),
        point.progress(),
        point.t2(),
        point.t2Limit(),
        point.spe(),
        point.speLimit(),
        point.stage(),
        point.held(),
        situation.firstUnit() == null ? null : situation.unit(),
        null);
  }
}
