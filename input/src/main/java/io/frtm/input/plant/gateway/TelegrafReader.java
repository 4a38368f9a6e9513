package io.frtm.input.plant.gateway;

import com.fasterxml.jackson.databind.JsonNode;
import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.TagValue;
import java.util.LinkedHashMap;
import java.util.Map;

/** Telegraf's JSON: one metric, or a batch of them under {@code metrics}. */
final class TelegrafReader implements FormatReader {
  private final SeriesTags series;
  private final GatewayTimes times;

  TelegrafReader(SeriesTags series, GatewayTimes times) {
    this.series = series;
    this.times = times;
  }

  @Override
  public void read(TagDecoding decoding) {
    JsonMessages.forEachObject(
        decoding,
        message ->
            JsonMessages.forEachObject(
                message.has("metrics") ? message.path("metrics") : message,
                decoding,
                metric -> read(metric, decoding)));
  }

  private void read(JsonNode metric, TagDecoding decoding) {
    if (!metric.path("fields").isObject()) {
      decoding.undecodable("not Telegraf's JSON: it has no \"fields\" object", metric::toString);
      return;
    }
    SampleTime time = JsonMessages.time(metric.path("timestamp"), times, metric, decoding);
    if (time == null) {
      return;
    }
    Map<String, String> labels = new LinkedHashMap<>();
    metric.path("tags").forEachEntry((key, value) -> labels.put(key, value.asText()));
    Map<String, TagValue> fields = new LinkedHashMap<>();
    metric.path("fields").forEachEntry((key, value) -> fields.put(key, JsonMessages.value(value)));
    series.read(
        new SeriesPoint(metric.path("name").asText(), labels, fields, time),
        decoding,
        metric::toString);
  }
}
