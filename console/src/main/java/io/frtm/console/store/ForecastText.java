package io.frtm.console.store;

import io.frtm.console.view.Json;
import io.frtm.core.data.QualityForecast;
import java.util.List;

/** A score's forecasts as they are stored: [[name, value, low, high], ...]. */
final class ForecastText {
  private ForecastText() {}

  static String of(List<QualityForecast> forecasts) {
    return Json.array(
            forecasts,
            each ->
                Json.object()
                    .arrayNode()
                    .add(each.name())
                    .add((float) each.value())
                    .add((float) each.low())
                    .add((float) each.high()))
        .toString();
  }

  static List<QualityForecast> parse(String text) {
    return Json.parse(text)
        .valueStream()
        .map(
            each ->
                new QualityForecast(
                    each.path(0).asText(),
                    each.path(1).asDouble(),
                    each.path(2).asDouble(),
                    each.path(3).asDouble(),
                    Double.NaN,
                    false))
        .toList();
  }
}
