package io.frtm.console.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.view.AlarmWords;
import io.frtm.console.view.ChartPoints;
import io.frtm.console.view.ModelView;
import io.frtm.console.view.Series;
import io.frtm.console.view.TimeAxis;
import io.frtm.console.view.Trace;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.SampleTime;
import io.frtm.core.numeric.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** A run as the page reads it, with every time in the unit of one axis. */
final class RunJson {
  private final Run run;
  private final TimeAxis axis;

  RunJson(Run run) {
    this.run = run;
    axis = axisOf(run);
  }

  ObjectNode index() {
    ObjectNode index = Page.object().put("unit", axis.symbol());
    run.notes().forEach(index.putArray("notes")::add);
    index.putArray("batches").addAll(run.batches().stream().map(this::summary).toList());
    index
        .putArray("models")
        .addAll(run.models().values().stream().map(model -> ModelView.of(model, axis)).toList());
    ArrayNode rejections = index.putArray("rejections");
    for (Rejections.Group group : run.rejections().groups()) {
      rejections
          .addObject()
          .put("reason", group.first().reason())
          .put("count", group.count())
          .put("source", group.first().source().toString())
          .put("detail", group.first().detail());
    }
    return index;
  }

  /** One entry for each batch of the index, made as it is asked for. */
  Stream<ObjectNode> curves() {
    return run.batches().stream().map(this::curvesOf);
  }

  private static TimeAxis axisOf(Run run) {
    List<Batch> batches = run.batches();
    if (batches.isEmpty()) {
      return TimeAxis.of(false, 1, 0);
    }
    double unit = run.unitSeconds(batches.get(0));
    boolean noCommonUnit =
        batches.stream().anyMatch(batch -> batch.timestamps || run.unitSeconds(batch) != unit);
    double[] seconds =
        batches.stream().mapToDouble(batch -> batch.last * run.unitSeconds(batch)).toArray();
    return TimeAxis.of(noCommonUnit, unit, Robust.median(seconds));
  }

  private ObjectNode summary(Batch batch) {
    double scale = scaleOf(batch);
    ObjectNode json =
        Page.object()
            .put("id", batch.id)
            .put("use", batch.use)
            .put("verdict", batch.verdict().name().toLowerCase(Locale.ROOT))
            .put("model", batch.model())
            .put("modelChanged", batch.models.size() > 1)
            .put("start", batch.timestamps && batch.start != null ? batch.start.toString() : null)
            .put("length", batch.last * scale)
            .put("endedBy", batch.endedBy)
            .put("peak", Series.figure(batch.peakLevel))
            .put("progress", Series.figure(batch.progress))
            .put("remaining", Series.figure(batch.remaining * scale))
            .put("rejected", run.rejections().countOf(batch.id));
    ObjectNode statuses = json.putObject("statuses");
    batch.statuses.forEach((status, count) -> statuses.put(status.label(), count));
    batch.unscoredReasons.forEach(json.putArray("reasons")::add);
    batch.missing.forEach(json.putArray("missing")::add);
    json.putArray("alarms")
        .addAll(batch.episodes.stream().map(episode -> alarm(episode, scale)).toList());
    return json;
  }

  private static ObjectNode alarm(Batch.Episode episode, double scale) {
    SampleTime time = episode.raising().time();
    boolean ownClock = time.isTimestamp() || time.number() != episode.raising().elapsed();
    ObjectNode json =
        Page.object()
            .put("cause", episode.alarm().cause().label())
            .put("why", AlarmWords.why(episode.alarm()))
            .put("from", Series.figure(episode.raising().elapsed() * scale))
            .put("to", Series.figure(episode.cleared() * scale))
            .put("time", ownClock ? time.toString() : null);
    ArrayNode parts = json.putArray("parts");
    for (Contribution part : episode.alarm().contributions()) {
      parts
          .addObject()
          .put("name", part.name())
          .put("share", Series.figure(Math.rint(part.share() * 1e4) / 1e4))
          .put("direction", part.direction());
    }
    return json;
  }

  private ObjectNode curvesOf(Batch batch) {
    double scale = scaleOf(batch);
    ChartPoints points = batch.points;
    ObjectNode json = Page.object().put("thinned", points.thinned());
    json.set("time", Series.times(scaled(points.column(span -> span.time), scale)));
    json.set("progress", Series.curve(points.column(span -> span.progress)));
    json.set("level", Series.significant(points.column(span -> span.level)));
    json.set("t2", Series.significant(points.column(span -> span.t2)));
    json.set("t2Limit", Series.significant(points.column(span -> span.t2Limit)));
    json.set("spe", Series.significant(points.column(span -> span.spe)));
    json.set("speLimit", Series.significant(points.column(span -> span.speLimit)));
    if (batch.trace != null) {
      json.set("trace", trace(batch.trace, scale));
    }
    return json;
  }

  private static ObjectNode trace(Trace trace, double scale) {
    BatchTrace measured = trace.measured();
    ObjectNode json = Page.object();
    json.set("time", Series.times(scaled(measured.elapsed(), scale)));
    json.set("positions", Series.curve(measured.positions()));
    json.set("smoothTime", Series.times(scaled(trace.smoothTimes(), scale)));
    ArrayNode variables = json.putArray("variables");
    for (int i = 0; i < measured.variables().size(); i++) {
      String name = measured.variables().get(i);
      ObjectNode variable = variables.addObject().put("name", name);
      variable.set("values", Series.curve(measured.values()[i]));
      double[] smooth = trace.smooth().get(name);
      if (smooth != null) {
        variable.set("smooth", Series.curve(smooth));
      }
    }
    return json;
  }

  private double scaleOf(Batch batch) {
    return run.unitSeconds(batch) / axis.seconds();
  }

  private static double[] scaled(double[] times, double scale) {
    return Arrays.stream(times).map(time -> time * scale).toArray();
  }
}
