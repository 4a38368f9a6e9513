package io.frtm.core.forecast;

import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.Forecast;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.digest.Digest;
import io.frtm.core.digest.DigestNorms;
import io.frtm.core.digest.FeatureTable;
import io.frtm.core.digest.Legs;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Forecasts from the legs that a batch has closed, so that nothing looks ahead. All arrays run over
 * the number of closed legs.
 *
 * @param farthest for each column, the {@link Predictors#distances distance} beyond which a batch
 *     is far from all training batches
 * @param soonerBy with {@code laterBy}, the 5 % and 95 % quantiles of the error of the time left
 * @param legSeconds the usual time in each leg
 * @param courses one for each variable
 */
public record Forecaster(
    DigestNorms norms,
    List<Quality> qualities,
    float[][] farthest,
    float[] soonerBy,
    float[] laterBy,
    float[] legSeconds,
    List<CourseModel> courses)
    implements Serializable {
  public Forecaster {
    int legs = norms.legs().count();
    int columns = norms.means().columns();
    boolean fits =
        farthest.length == legs + 1
            && Stream.of(farthest).allMatch(row -> row.length == columns)
            && Stream.of(soonerBy, laterBy, legSeconds).allMatch(row -> row.length == legs)
            && courses.size() == columns - 1
            && courses.stream().allMatch(course -> course.fits(legs));
    for (Quality quality : qualities) {
      fits &=
          quality.regressions().size() == legs + 1
              && IntStream.rangeClosed(0, legs)
                  .allMatch(
                      closed ->
                          quality.regressions().get(closed).weights().length
                              == Predictors.count(norms.means(), closed, norms.units().size()));
    }
    if (!fits) {
      throw new IllegalArgumentException("the forecasts do not fit the digests");
    }
  }

  public List<QualityForecast> quality(Digest digest) {
    if (qualities.isEmpty() || digest.isEmpty()) {
      return List.of();
    }
    int closed = digest.closedLegs();
    FeatureTable scores = norms.scores(digest);
    int unit = norms.unitOf(digest);
    IntFunction<float[]> predictors =
        legs -> Predictors.of(scores, legs, unit, norms.units().size());
    float[] distances = Predictors.distances(scores, closed);
    boolean far =
        IntStream.range(0, distances.length)
            .anyMatch(column -> distances[column] > farthest[closed][column]);
    return qualities.stream()
        .map(quality -> quality.forecast(predictors, closed, scores.columns(), far))
        .toList();
  }

  /** Puts an interval round the time left. */
  public Forecast of(Digest digest, double remainingSeconds, List<QualityForecast> quality) {
    int leg = digest.closedLegs();
    return new Forecast(
        Math.max(0, remainingSeconds - soonerBy[leg]), remainingSeconds + laterBy[leg], quality);
  }

  /** Each variable's course from {@code progress} on, fitted into the time left. */
  public List<ExpectedCourse> course(
      Digest digest, List<String> variables, double progress, double remainingSeconds) {
    Legs legs = norms.legs();
    int closed = digest.closedLegs();
    int[] ahead =
        IntStream.range(closed, legs.count()).filter(leg -> legs.middle(leg) > progress).toArray();
    double now = usualSecondsTo(progress);
    double pace = remainingSeconds / Math.max(Double.MIN_NORMAL, usualSecondsTo(1) - now);
    float[] latest = norms.scores(digest).known(closed).get(closed);
    List<ExpectedCourse> expected = new ArrayList<>();
    for (int variable = 0; variable < variables.size(); variable++) {
      CourseModel course = courses.get(variable);
      double score = Float.isNaN(latest[variable]) ? 0 : latest[variable];
      double doubt = Float.isNaN(latest[variable]) ? Regression.NORMAL_Q95 : 0;
      IntToDoubleFunction value =
          leg -> course.usual()[leg] + score * course.slopes()[closed][leg - closed];
      IntToDoubleFunction reach =
          leg ->
              Math.hypot(
                  course.reaches()[closed][leg - closed],
                  doubt * course.slopes()[closed][leg - closed]);
      expected.add(
          new ExpectedCourse(
              variables.get(variable),
              each(ahead, legs::middle),
              each(ahead, leg -> pace * (usualSecondsTo(legs.middle(leg)) - now)),
              each(ahead, value),
              each(ahead, leg -> value.applyAsDouble(leg) - reach.applyAsDouble(leg)),
              each(ahead, leg -> value.applyAsDouble(leg) + reach.applyAsDouble(leg))));
    }
    return expected;
  }

  private double usualSecondsTo(double progress) {
    float[] ends = norms.legs().ends();
    double seconds = 0;
    for (int leg = 0; leg < ends.length; leg++) {
      double from = leg == 0 ? 0 : ends[leg - 1];
      seconds += legSeconds[leg] * Math.max(0, Math.min(1, (progress - from) / (ends[leg] - from)));
    }
    return seconds;
  }

  private static double[] each(int[] legs, IntToDoubleFunction figure) {
    return IntStream.of(legs).mapToDouble(figure).toArray();
  }
}
