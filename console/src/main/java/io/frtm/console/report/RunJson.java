package io.frtm.console.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.console.view.Batch;
import io.frtm.console.view.BatchJson;
import io.frtm.console.view.Json;
import io.frtm.console.view.ModelView;
import io.frtm.console.view.TimeAxis;
import io.frtm.core.numeric.Robust;
import io.frtm.core.output.RecordWriter;
import java.util.List;
import java.util.stream.Stream;

/** A run as the page reads it, with every time in the unit of one axis. */
final class RunJson {
  private final ReportedRun run;
  private final TimeAxis axis;

  RunJson(ReportedRun run) {
    this.run = run;
    axis = axisOf(run);
  }

  ObjectNode index() {
    ObjectNode index = Json.object().put("unit", axis.symbol());
    run.notes().forEach(index.putArray("notes")::add);
    index.putArray("batches").addAll(run.batches().stream().map(this::summary).toList());
    index
        .putArray("models")
        .addAll(run.models().values().stream().map(model -> ModelView.of(model, axis)).toList());
    index.set(
        "notices",
        Json.array(run.notices(), notice -> Json.parse(Json.line(RecordWriter::notice, notice))));
    ArrayNode rejections = index.putArray("rejections");
    for (Rejections.RejectionGroup group : run.rejections().groups()) {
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
    return run.batches().stream().map(batch -> jsonOf(batch).curves());
  }

  private static TimeAxis axisOf(ReportedRun run) {
    List<Batch> batches = run.batches();
    if (batches.isEmpty()) {
      return TimeAxis.of(false, 1, 0);
    }
    double unit = run.unitSeconds(batches.get(0));
    boolean noCommonUnit =
        batches.stream().anyMatch(batch -> batch.timestamps() || run.unitSeconds(batch) != unit);
    double[] seconds =
        batches.stream().mapToDouble(batch -> batch.length() * run.unitSeconds(batch)).toArray();
    return TimeAxis.of(noCommonUnit, unit, Robust.median(seconds));
  }

  private ObjectNode summary(Batch batch) {
    return jsonOf(batch).summary().put("rejected", run.rejections().countOf(batch.name.batchId()));
  }

  private BatchJson jsonOf(Batch batch) {
    return new BatchJson(batch, run.unitSeconds(batch) / axis.seconds());
  }
}
