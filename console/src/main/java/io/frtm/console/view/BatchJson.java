package io.frtm.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.Event;
import io.frtm.core.data.ExpectedCourse;
import io.frtm.core.data.QualityForecast;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * A batch as the pages read it.
 *
 * @param scale units of the page's time axis in one unit of the batch's times
 */
public record BatchJson(Batch batch, double scale) {
  public ObjectNode summary() {
    ObjectNode json =
        Json.object()
            .put("id", batch.name.batchId())
            .put("vessel", batch.name.unit().isEmpty() ? null : batch.name.unit())
            .put("vesselKey", Texts.fold(batch.name.unit()))
            .put("use", batch.use)
            .put("verdict", Json.word(batch.grade()))
            .put("model", batch.model())
            .put("modelChanged", batch.models.size() > 1)
            .put("start", batch.timestamps && batch.start != null ? batch.start.toString() : null)
            .put("origin", batch.start == null ? null : ChartNumbers.figure(batch.start.number()))
            .put("length", batch.last * scale)
            .put("endedBy", batch.endedBy)
            .put("peak", ChartNumbers.figure(batch.peakLevel));
    Score latest = batch.latest;
    if (latest != null) {
      json.put("progress", ChartNumbers.figure(latest.assessment().progress()))
          .put("remaining", ChartNumbers.figure(latest.remaining() * scale))
          .put("remainingLow", ChartNumbers.figure(latest.remainingLow() * scale))
          .put("remainingHigh", ChartNumbers.figure(latest.remainingHigh() * scale));
    }
    ObjectNode quality = json.putObject("quality");
    batch.quality.forEach(forecast -> quality.set(forecast.name(), forecast(forecast)));
    ObjectNode statuses = json.putObject("statuses");
    batch.statuses.forEach((status, count) -> statuses.put(status.label(), count));
    json.set("reasons", Json.strings(batch.unscoredReasons));
    json.set("missing", Json.strings(batch.missing));
    json.set("alarms", Json.array(batch.episodes, this::alarm));
    return json;
  }

  /** What is read only when the batch is shown. */
  public ObjectNode curves() {
    ChartPoints points = batch.points;
    ObjectNode json = Json.object().put("thinned", points.thinned());
    json.set("time", times(points.column(span -> span.time)));
    json.set("progress", ChartNumbers.curve(points.column(span -> span.progress)));
    json.set("level", ChartNumbers.significant(points.column(span -> span.level)));
    json.set("t2", ChartNumbers.significant(points.column(span -> span.t2)));
    json.set("t2Limit", ChartNumbers.significant(points.column(span -> span.t2Limit)));
    json.set("spe", ChartNumbers.significant(points.column(span -> span.spe)));
    json.set("speLimit", ChartNumbers.significant(points.column(span -> span.speLimit)));
    json.set("stages", Json.array(batch.periods.stages, this::period));
    json.set("holds", Json.array(batch.periods.holds, this::period));
    json.set("closeUps", Json.array(batch.closeUps, this::closeUp));
    json.set("forecasts", Json.array(batch.quality, forecast -> history(forecast.name())));
    if (batch.trace != null) {
      double unitSeconds = batch.trace.measured().unitSeconds();
      json.set("trace", trace(batch.trace));
      json.put("courseFrom", batch.courseFrom * scale);
      json.set("courses", Json.array(batch.course, course -> course(course, unitSeconds)));
    }
    return json;
  }

  /** With the names of a score's record, which the console's pages read too. */
  private static JsonNode forecast(QualityForecast forecast) {
    return Json.object()
        .put("value", ChartNumbers.figure(forecast.value()))
        .put("low", ChartNumbers.figure(forecast.low()))
        .put("high", ChartNumbers.figure(forecast.high()))
        .put("chance_outside", ChartNumbers.figure(forecast.chanceOutside()))
        .put("far_from_training", forecast.farFromTraining());
  }

  private JsonNode history(String name) {
    Function<ToDoubleFunction<QualityForecast>, double[]> column =
        figure ->
            batch.points.column(
                span ->
                    span.quality.stream()
                        .filter(each -> each.name().equals(name))
                        .mapToDouble(figure)
                        .findFirst()
                        .orElse(Double.NaN));
    return band(
        name,
        column.apply(QualityForecast::low),
        column.apply(QualityForecast::value),
        column.apply(QualityForecast::high));
  }

  private JsonNode course(ExpectedCourse course, double unitSeconds) {
    return band(course.variable(), course.low(), course.value(), course.high())
        .set(
            "time",
            times(
                Arrays.stream(course.secondsAhead())
                    .map(ahead -> batch.courseFrom + ahead / unitSeconds)
                    .toArray()));
  }

  private static ObjectNode band(String name, double[] lower, double[] middle, double[] upper) {
    ObjectNode json = Json.object().put("name", name);
    json.set("lower", ChartNumbers.curve(lower));
    json.set("middle", ChartNumbers.curve(middle));
    return json.set("upper", ChartNumbers.curve(upper));
  }

  private static JsonNode part(Contribution part) {
    return Json.object()
        .put("name", part.name())
        .put("share", ChartNumbers.figure(Math.rint(part.share() * 1e4) / 1e4))
        .put("behaviour", AlarmWords.behaviour(part));
  }

  private JsonNode alarm(Batch.Episode episode) {
    Event raising = episode.raising();
    SampleTime time = raising.time();
    boolean ownClock = time.isTimestamp() || time.number() != raising.elapsed();
    return Json.object()
        .put("id", raising.id())
        .put("cause", episode.alarm().detail() == null ? episode.alarm().cause().label() : "stage")
        .put("why", AlarmWords.why(episode.alarm()))
        .put("stage", raising.situation().stage())
        .put("from", ChartNumbers.figure(raising.elapsed() * scale))
        .put("to", ChartNumbers.figure(episode.cleared() * scale))
        .put("time", ownClock ? time.toString() : null)
        .set("parts", Json.array(episode.alarm().contributions(), BatchJson::part));
  }

  private JsonNode period(BatchPeriods.BatchPeriod period) {
    return Json.object()
        .put("name", period.name())
        .put("key", period.key())
        .put("from", period.from() * scale)
        .put("to", period.to() * scale);
  }

  private JsonNode closeUp(CloseUp closeUp) {
    ObjectNode json = Json.object().put("alarm", closeUp.eventId()).put("name", closeUp.variable());
    json.set("time", times(closeUp.elapsed()));
    return json.set("values", ChartNumbers.curve(closeUp.values()));
  }

  private JsonNode trace(Trace trace) {
    BatchTrace measured = trace.measured();
    ObjectNode json = Json.object();
    json.set("time", times(measured.elapsed()));
    json.set("positions", ChartNumbers.curve(measured.positions()));
    json.set("smoothTime", times(trace.smoothTimes()));
    ArrayNode variables = json.putArray("variables");
    for (int i = 0; i < measured.variables().size(); i++) {
      String name = measured.variables().get(i);
      ObjectNode variable = variables.addObject().put("name", name);
      variable.set("values", ChartNumbers.curve(measured.values()[i]));
      double[] smooth = trace.smooth().get(name);
      if (smooth != null) {
        variable.set("smooth", ChartNumbers.curve(smooth));
      }
    }
    return json;
  }

  private JsonNode times(double[] times) {
    return ChartNumbers.times(Arrays.stream(times).map(time -> time * scale).toArray());
  }
}
