package io.frtm.console.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.store.AlarmTable;
import io.frtm.console.store.Journal;
import io.frtm.console.store.RunTable;
import io.frtm.console.store.SampleTable;
import io.frtm.console.store.ScoreTable;
import io.frtm.console.store.StoredRun;
import io.frtm.console.view.Batch;
import io.frtm.console.view.BatchJson;
import io.frtm.console.view.BatchOnUnit;
import io.frtm.console.view.Json;
import io.frtm.console.view.ModelView;
import io.frtm.console.view.ScorePoint;
import io.frtm.console.view.TimeAxis;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.model.Model;
import io.frtm.core.output.RecordParser;
import io.javalin.http.NotFoundResponse;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run for its own pages, in the form that the report's charts read. */
final class RunDetail {
  /** About two for each pixel of a wide screen. */
  private static final int MOST_RAW_POINTS = 4000;

  private final Items items;
  private final StoredRun run;
  private final @Nullable Model model;
  private final double unitSeconds;
  private final TimeAxis axis;

  RunDetail(Items items, StoredRun run, ModelShelf models) {
    this.items = items;
    this.run = run;
    model = models.byId(run.model);
    unitSeconds = models.unitSeconds(run);
    double seconds =
        model == null ? (run.lastTime - run.start) * unitSeconds : model.typicalSeconds();
    axis = TimeAxis.of(run.timestamps, unitSeconds, seconds);
  }

  ObjectNode json() {
    return json(samples());
  }

  /** With one variable's samples between two times of the page's axis. */
  ObjectNode withSamples(String variable, double from, double to) {
    Optional<BatchTrace> samples = samples();
    BatchTrace trace =
        samples
            .filter(found -> found.variables().contains(variable))
            .orElseThrow(() -> new NotFoundResponse("The batch has no samples of this variable."));
    double[] values = trace.values()[trace.variables().indexOf(variable)];
    double[] times = Arrays.stream(trace.elapsed()).map(time -> time * scale()).toArray();
    int[] inView =
        IntStream.range(0, times.length)
            .filter(i -> times[i] >= from && times[i] <= to && Double.isFinite(values[i]))
            .toArray();
    ObjectNode json = json(samples);
    ObjectNode raw = json.putObject("raw").put("name", variable).put("count", inView.length);
    ArrayNode shownTimes = raw.putArray("time");
    ArrayNode shownValues = raw.putArray("values");
    for (int i : extremes(inView, values)) {
      shownTimes.add(times[i]);
      shownValues.add(values[i]);
    }
    return json;
  }

  ObjectNode model() {
    if (model == null) {
      throw new NotFoundResponse("The console does not have the batch's model.");
    }
    return ModelView.of(model, axis);
  }

  /** Of too many samples, the lowest and the highest of each stretch, so that no spike is lost. */
  static int[] extremes(int[] indexes, double[] values) {
    if (indexes.length <= MOST_RAW_POINTS) {
      return indexes;
    }
    int stretches = MOST_RAW_POINTS / 2;
    IntStream.Builder kept = IntStream.builder();
    for (long stretch = 0; stretch < stretches; stretch++) {
      int first = (int) (stretch * indexes.length / stretches);
      int lowest = indexes[first];
      int highest = lowest;
      for (int i = first; i < (stretch + 1) * indexes.length / stretches; i++) {
        lowest = values[indexes[i]] < values[lowest] ? indexes[i] : lowest;
        highest = values[indexes[i]] > values[highest] ? indexes[i] : highest;
      }
      kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
    }
    return kept.build().distinct().toArray();
  }

  private ObjectNode json(Optional<BatchTrace> samples) {
    Batch batch = new Batch(new BatchOnUnit(run.batchId, run.unit), 1);
    RunTable.events(items.sql, run).forEach(batch::add);
    List<ScorePoint> points = ScoreTable.of(items.sql, run);
    points.forEach(batch::count);
    if (run.latestScore != null) {
      batch.note(RecordParser.score(run.latestScore));
    }
    batch.limitPoints(Batch.MOST_POINTS);
    points.forEach(batch::draw);
    samples.ifPresent(trace -> batch.drawLive(trace, model));
    BatchJson drawn = new BatchJson(batch, scale());
    ObjectNode json =
        items
            .run(run)
            .put("axis", axis.symbol())
            .put("scale", scale())
            .put("has_model", model != null);
    json.set("summary", drawn.summary());
    json.set("curves", drawn.curves());
    json.set("episodes", Json.array(AlarmTable.of(items.sql, run.id), items::alarm));
    return json.set("journal", Json.array(Journal.of(items.sql, run), items::line));
  }

  private Optional<BatchTrace> samples() {
    return SampleTable.of(
        items.sql, run, model == null ? List.of() : model.variables(), unitSeconds);
  }

  private double scale() {
    return unitSeconds / axis.seconds();
  }
}
