package io.frtm.console.store;

import io.frtm.console.view.ScorePoint;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Score;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The scores of each run, one for each instant. */
public final class ScoreTable {
  private ScoreTable() {}

  /** In time order. */
  public static List<ScorePoint> of(Sql sql, StoredRun run) {
    List<ScorePoint> points = new ArrayList<>();
    sql.list(
        """
        SELECT elapsed, status, level, progress, t2, t2_limit, spe, spe_limit, stage, held, forecast
        FROM score WHERE run = ? ORDER BY elapsed""",
        row ->
            points.add(
                point(row, points.isEmpty() ? List.of() : points.get(points.size() - 1).quality())),
        run.id);
    return points;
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
        isNews(score, before) ? ForecastText.of(point.quality()) : null);
  }

  /** A score that replaces another must not take that one's forecast away. */
  private static boolean isNews(Score score, @Nullable Score before) {
    return before == null
        || score.elapsed() <= before.elapsed()
        || !score
            .assessment()
            .forecast()
            .quality()
            .equals(before.assessment().forecast().quality());
  }

  private static ScorePoint point(ResultSet row, List<QualityForecast> before) throws SQLException {
    String forecast = row.getString(11);
    return new ScorePoint(
        row.getDouble(1),
        Status.valueOf(row.getString(2).toUpperCase(Locale.ROOT)),
        Sql.figure(row, 3),
        Sql.figure(row, 4),
        Sql.figure(row, 5),
        Sql.figure(row, 6),
        Sql.figure(row, 7),
        Sql.figure(row, 8),
        row.getString(9),
        row.getBoolean(10),
        forecast == null ? before : ForecastText.parse(forecast));
  }
}
