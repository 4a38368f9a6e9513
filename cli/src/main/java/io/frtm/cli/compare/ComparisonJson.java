package io.frtm.cli.compare;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.core.data.Contribution;
import io.frtm.core.model.Model;
import io.frtm.input.Label;
import io.frtm.simulation.comparison.BatchAlarms;
import io.frtm.simulation.comparison.BatchAlarms.FirstAlarm;
import io.frtm.simulation.comparison.CurveChange;
import io.frtm.simulation.comparison.ModelComparison;
import io.frtm.simulation.comparison.ModelComparison.AlarmCounts;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A comparison for scripts to read. */
final class ComparisonJson {
  private ComparisonJson() {}

  static void print(ModelComparison comparison, double unitSeconds, PrintWriter out) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    model(root.putObject("old"), comparison.old(), unitSeconds);
    model(root.putObject("new"), comparison.fresh(), unitSeconds);
    counts(root.putObject("all"), comparison.all());
    counts(root.putObject("normal"), comparison.labelled(Label.Truth.NORMAL));
    counts(root.putObject("faulty"), comparison.labelled(Label.Truth.FAULTY));
    ArrayNode faults = root.putArray("faults");
    comparison
        .byFault()
        .forEach((fault, counts) -> counts(faults.addObject().put("fault", fault), counts));
    ArrayNode learnt = root.putArray("learnt_as_normal");
    comparison
        .learntAsNormal()
        .forEach(
            (fault, batches) ->
                batches.forEach(learnt.addObject().put("fault", fault).putArray("batch_ids")::add));
    ArrayNode curves = root.putArray("curves");
    for (CurveChange change : comparison.curves()) {
      curves
          .addObject()
          .put("name", change.variable())
          .put("shift", finite(change.shift()))
          .put("shift_sd", finite(change.deviations()))
          .put("fifth", change.fifth())
          .put("spread_ratio", finite(change.spreadRatio()));
    }
    ArrayNode batches = root.putArray("batches");
    for (BatchAlarms batch : comparison.batches()) {
      ObjectNode row = batches.addObject().put("batch_id", batch.batchId());
      row.set("old", alarm(batch.old(), unitSeconds));
      row.set("new", alarm(batch.fresh(), unitSeconds));
    }
    out.println(root.toPrettyString());
  }

  private static void model(ObjectNode json, Model model, double unitSeconds) {
    json.put("model", model.id()).put("typical_duration", model.typicalSeconds() / unitSeconds);
  }

  private static void counts(ObjectNode json, AlarmCounts counts) {
    json.put("batches", counts.batches()).put("old", counts.old()).put("new", counts.fresh());
  }

  private static @Nullable ObjectNode alarm(@Nullable FirstAlarm alarm, double unitSeconds) {
    if (alarm == null) {
      return null;
    }
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("elapsed", alarm.seconds() / unitSeconds)
            .put("cause", alarm.cause().label());
    Contribution leader = alarm.leader();
    return leader == null
        ? json
        : json.put("name", leader.name())
            .put("direction", leader.direction())
            .put("pattern", leader.pattern().label());
  }

  private static @Nullable Double finite(double figure) {
    return Double.isFinite(figure) ? figure : null;
  }
}
