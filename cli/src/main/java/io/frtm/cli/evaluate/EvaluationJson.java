package io.frtm.cli.evaluate;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Evaluation;
import io.frtm.simulation.evaluation.Rates;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** An evaluation for scripts to read. */
final class EvaluationJson {
  private EvaluationJson() {}

  static void print(Evaluation evaluation, PrintWriter out) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    root.put("far", orNull(evaluation.normal().signalled().value()));
    root.put("tdr", orNull(evaluation.faulty().signalled().value()));
    addRates(root.putObject("normal"), evaluation.normal(), "far", "alarmed");
    addFaulty(root.putObject("faulty"), evaluation.faulty());
    ArrayNode faults = root.putArray("faults");
    evaluation
        .faults()
        .forEach((name, rates) -> addFaulty(faults.addObject().put("fault", name), rates));
    root.putObject("left_out")
        .put("unknown", evaluation.unknown())
        .put("unlabelled", evaluation.unlabelled())
        .put("unscored", evaluation.unscored());
    out.println(root.toPrettyString());
  }

  private static void addRates(ObjectNode group, Rates rates, String signalled, String alarmed) {
    group.put("batches", rates.batches()).put(alarmed, rates.alarms());
    add(group, alarmed + "_share", rates.alarmed());
    add(group, signalled, rates.signalled());
    add(group, "charted_share", rates.charted());
  }

  private static void addFaulty(ObjectNode group, Rates rates) {
    addRates(group, rates, "tdr", "caught");
    add(group, "median_delay", rates.delay());
    add(group, "far_before_onset", rates.signalledBefore());
    group.put("alarmed_before_onset", rates.alarmsBefore());
  }

  private static void add(ObjectNode group, String name, Estimate estimate) {
    group
        .putObject(name)
        .put("value", orNull(estimate.value()))
        .put("low", orNull(estimate.low()))
        .put("high", orNull(estimate.high()))
        .put("batches", estimate.count());
  }

  private static @Nullable Double orNull(double figure) {
    return Double.isNaN(figure) ? null : figure;
  }
}
