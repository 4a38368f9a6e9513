package io.frtm.core.data;

import java.util.List;

/**
 * How a batch is expected to end.
 *
 * @param remainingLowSeconds with {@code remainingHighSeconds}, a 90 % interval for the time left;
 *     NaN if there is none
 */
public record Forecast(
    double remainingLowSeconds, double remainingHighSeconds, List<QualityForecast> quality) {
  public static final Forecast NONE = new Forecast(Double.NaN, Double.NaN, List.of());
}
