package io.frtm.core.forecast;

import io.frtm.core.data.QualityForecast;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.math3.util.MathArrays;

/**
 * One laboratory result that the model forecasts.
 *
 * @param batches training batches that had it
 * @param errorOfMean the held-out error of a forecast that is always their mean
 * @param regressions by the number of closed legs
 */
public record Quality(
    String name,
    Specification specification,
    int batches,
    double errorOfMean,
    List<Regression> regressions)
    implements Serializable {
  /** A forecast must cut the error of the mean to this share to be worth anything. */
  private static final double USEFUL = 0.9;

  public boolean isPredictable() {
    return regressions.get(regressions.size() - 1).error() < USEFUL * errorOfMean;
  }

  /** {@code predictors} gives those for any number of closed legs up to {@code closed}. */
  QualityForecast forecast(IntFunction<float[]> predictors, int closed, int columns, boolean far) {
    double value = 0;
    double[] doubts = new double[columns];
    double left = 1;
    for (int legs = closed; legs >= 0 && left > 0; legs--) {
      Regression regression = regressions.get(legs);
      double part = left * regression.share();
      if (part > 0) {
        float[] known = predictors.apply(legs);
        value += part * regression.value(known);
        doubts =
            MathArrays.ebeAdd(doubts, MathArrays.scale(part, regression.doubts(known, columns)));
        left -= part;
      }
    }
    double reach =
        Math.hypot(
            regressions.get(closed).reach(), Regression.NORMAL_Q95 * MathArrays.safeNorm(doubts));
    return new QualityForecast(
        name, value, value - reach, value + reach, specification.chanceOutside(value, reach), far);
  }
}
