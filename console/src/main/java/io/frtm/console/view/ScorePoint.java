package io.frtm.console.view;

import io.frtm.core.data.Assessment;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Score;
import io.frtm.core.data.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of a score that is drawn. A figure that does not exist is NaN. */
public record ScorePoint(
    double elapsed,
    Status status,
    double level,
    double progress,
    double t2,
    double t2Limit,
    double spe,
    double speLimit,
    @Nullable String stage,
    boolean held,
    List<QualityForecast> quality) {

  public static ScorePoint of(Score score) {
    Assessment assessment = score.assessment();
    return new ScorePoint(
        score.elapsed(),
        assessment.status(),
        assessment.alarmLevel(),
        assessment.progress(),
        assessment.t2(),
        assessment.t2Limit(),
        assessment.spe(),
        assessment.speLimit(),
        assessment.situation().stage(),
        assessment.situation().held(),
        assessment.forecast().quality());
  }
}
