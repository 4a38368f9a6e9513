package io.frtm.core.output;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Assessment;
import io.frtm.core.data.BatchSummary;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.FaultPattern;
import io.frtm.core.data.Forecast;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Origin;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Shifts;
import io.frtm.core.data.Situation;
import io.frtm.core.data.Status;
import io.frtm.core.data.Texts;
import io.frtm.core.numeric.PackedArrays;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Turns a line that {@link RecordWriter} wrote back into a record. Unknown fields are ignored, and
 * anything else that does not fit is an unchecked exception.
 */
public final class RecordParser {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private RecordParser() {}

  /** A score does not record its time unit or its alarm changes, which are events. */
  public static Score score(String line) {
    JsonNode json = tree(line);
    return new Score(
        text(json, "batch_id"),
        time(json),
        figure(json.required("elapsed")),
        figure(json.path("remaining")),
        figure(json.path("remaining_low")),
        figure(json.path("remaining_high")),
        json.path("model").asText(),
        new Assessment(
            word(Status.class, json, "status"),
            json.path("reason").textValue(),
            figure(json.path("t2")),
            figure(json.path("t2_limit")),
            figure(json.path("spe")),
            figure(json.path("spe_limit")),
            figure(json.path("progress")),
            Double.NaN,
            figure(json.path("alarm_level")),
            names(json.path("missing")),
            List.of(),
            situation(json),
            new Forecast(Double.NaN, Double.NaN, quality(json))));
  }

  public static Event event(String line) {
    JsonNode json = tree(line);
    String type = text(json, "type");
    AlarmChange alarm =
        switch (type) {
          case "alarm_raised" -> raised(json);
          case "alarm_cleared" ->
              new AlarmChange.Cleared(
                  json.has("cause") ? word(Cause.class, json, "cause") : Cause.LEVEL);
          case "batch_ended" -> null;
          default -> throw new IllegalArgumentException("unknown type " + Texts.quote(type));
        };
    return new Event(
        json.path("id").asText(),
        text(json, "batch_id"),
        situation(json),
        time(json),
        figure(json.path("elapsed")),
        json.path("model").asText(),
        alarm,
        alarm == null ? summary(json) : null,
        json.path("ended_by").textValue());
  }

  public static Notice notice(String line) {
    JsonNode json = tree(line);
    return new Notice(
        text(json, "id"),
        text(json, "type"),
        text(json, "model"),
        time(json),
        text(json, "batch_id"),
        contributions(json),
        names(json.path("units")),
        json.path("detail").asText());
  }

  public static Rejection rejection(String line) {
    JsonNode json = tree(line);
    JsonNode source = json.required("source");
    return new Rejection(
        text(json, "reason"),
        json.path("detail").asText(),
        json.path("batch_id").textValue(),
        source.has("topic")
            ? new Origin(
                text(source, "topic"),
                source.path("partition").asInt(),
                source.path("offset").asLong())
            : Origin.ofLine(text(source, "file"), source.path("line").asLong()),
        json.path("record").textValue());
  }

  public static BatchTrace trace(String line) {
    JsonNode json = tree(line);
    double[] elapsed = figures(json.required("elapsed"), json.required("elapsed").size());
    List<String> variables = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (Map.Entry<String, JsonNode> variable : json.required("values").properties()) {
      variables.add(variable.getKey());
      values.add(figures(variable.getValue(), elapsed.length));
    }
    return new BatchTrace(
        text(json, "batch_id"),
        json.path("unit").textValue(),
        text(json, "model"),
        figure(json.required("unit_seconds")),
        variables,
        elapsed,
        values.toArray(double[][]::new),
        figures(json.required("positions"), elapsed.length));
  }

  private static JsonNode tree(String line) {
    try {
      return JSON.readTree(line);
    } catch (JsonProcessingException failure) {
      throw new IllegalArgumentException("the line is not JSON, or is cut short", failure);
    }
  }

  private static Situation situation(JsonNode json) {
    return new Situation(
        json.path("unit").textValue(),
        json.path("stage").textValue(),
        json.path("held").asBoolean(),
        json.path("first_unit").textValue());
  }

  private static AlarmChange raised(JsonNode json) {
    String detail = json.path("detail").textValue();
    String stage = detail == null ? null : json.path("stage").textValue();
    return new AlarmChange.Raised(
        word(Cause.class, json, "cause"), contributions(json), stage, detail);
  }

  private static BatchSummary summary(JsonNode json) {
    return new BatchSummary(
        json.path("samples").asLong(),
        json.path("charted").asLong(),
        json.path("out_of_control").asLong(),
        json.path("alarms").asInt(),
        figure(json.path("peak_alarm_level")),
        figure(json.path("progress")),
        names(json.path("missing")),
        quality(json),
        json.has("shifts") ? shifts(json.path("shifts")) : null);
  }

  private static List<QualityForecast> quality(JsonNode json) {
    List<QualityForecast> forecasts = new ArrayList<>(0);
    for (Map.Entry<String, JsonNode> quality : json.path("quality").properties()) {
      JsonNode forecast = quality.getValue();
      forecasts.add(
          new QualityForecast(
              quality.getKey(),
              figure(forecast.path("value")),
              figure(forecast.path("low")),
              figure(forecast.path("high")),
              figure(forecast.path("chance_outside")),
              forecast.path("far_from_training").asBoolean()));
    }
    return forecasts;
  }

  private static Shifts shifts(JsonNode json) {
    Map<String, float[]> scores = new LinkedHashMap<>();
    for (Map.Entry<String, JsonNode> variable : json.required("scores").properties()) {
      scores.put(
          variable.getKey(), PackedArrays.floats(figures(variable.getValue(), Shifts.PARTS)));
    }
    return new Shifts(
        scores,
        figure(json.path("allowance")),
        contributions(json).stream().findFirst().orElse(null),
        figure(json.path("alarm_rate")));
  }

  private static List<Contribution> contributions(JsonNode json) {
    List<Contribution> contributions = new ArrayList<>();
    for (JsonNode part : json.path("contributions")) {
      String name = text(part, "name");
      double share = figure(part.path("share"));
      String direction = text(part, "direction");
      contributions.add(
          part.has("pattern")
              ? new Contribution(name, share, direction, word(FaultPattern.class, part, "pattern"))
              : new Contribution(name, share, direction));
    }
    return contributions;
  }

  private static SampleTime time(JsonNode json) {
    JsonNode time = json.required("time");
    if (time.isIntegralNumber() && time.canConvertToLong()) {
      return SampleTime.ofWhole(time.longValue());
    }
    return time.isNumber()
        ? SampleTime.ofNumber(time.doubleValue())
        : SampleTime.ofInstant(OffsetDateTime.parse(time.asText()).toInstant());
  }

  private static <E extends Enum<E>> E word(Class<E> kind, JsonNode json, String field) {
    String word = text(json, field);
    try {
      return Enum.valueOf(kind, word.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException unknown) {
      throw new IllegalArgumentException("unknown " + field + " " + Texts.quote(word), unknown);
    }
  }

  private static String text(JsonNode json, String field) {
    String text = json.path(field).textValue();
    if (text == null) {
      throw new IllegalArgumentException("'" + field + "' is missing or is not text");
    }
    return text;
  }

  private static List<String> names(JsonNode array) {
    return array.isEmpty() ? List.of() : array.valueStream().map(JsonNode::asText).toList();
  }

  private static double[] figures(JsonNode array, int length) {
    if (array.size() != length) {
      throw new IllegalArgumentException("the arrays differ in length");
    }
    return array.valueStream().mapToDouble(RecordParser::figure).toArray();
  }

  private static double figure(JsonNode json) {
    if (json.isNull() || json.isMissingNode()) {
      return Double.NaN;
    }
    if (!json.isNumber()) {
      throw new IllegalArgumentException(Texts.quote(json.toString()) + " is not a number");
    }
    return json.doubleValue();
  }
}
