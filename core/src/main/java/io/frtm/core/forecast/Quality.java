package io.frtm.core.forecast;

import java.io.Serializable;
import java.util.List;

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
    return regressions.stream().anyMatch(regression -> regression.error() < USEFUL * errorOfMean);
  }
}
