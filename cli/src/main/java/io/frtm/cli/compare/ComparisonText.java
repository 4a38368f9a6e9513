package io.frtm.cli.compare;

import io.frtm.core.data.Contribution;
import io.frtm.core.data.Texts;
import io.frtm.input.Label;
import io.frtm.simulation.comparison.BatchAlarms;
import io.frtm.simulation.comparison.BatchAlarms.FirstAlarm;
import io.frtm.simulation.comparison.CurveChange;
import io.frtm.simulation.comparison.ModelComparison;
import io.frtm.simulation.comparison.ModelComparison.AlarmCounts;
import io.frtm.simulation.evaluation.TextTable;
import java.io.PrintWriter;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A comparison for people to read. */
final class ComparisonText {
  private static final int MOST_LISTED = 20;

  private final ModelComparison comparison;
  private final double unitSeconds;
  private final String unitName;
  private final PrintWriter out;

  private ComparisonText(
      ModelComparison comparison, double unitSeconds, String unitName, PrintWriter out) {
    this.comparison = comparison;
    this.unitSeconds = unitSeconds;
    this.unitName = unitName;
    this.out = out;
  }

  static void print(
      ModelComparison comparison, double unitSeconds, String unitName, PrintWriter out) {
    ComparisonText text = new ComparisonText(comparison, unitSeconds, unitName, out);
    out.println("Old model " + comparison.old().id() + ", new model " + comparison.fresh().id());
    out.println();
    text.counts();
    text.differences();
    text.curves();
    text.verdict();
  }

  private void counts() {
    TextTable table = new TextTable(List.of("", "Batches", "Old alarms on", "New alarms on"));
    add(table, "All", comparison.all());
    add(table, "Normal", comparison.labelled(Label.Truth.NORMAL));
    add(table, "Faulty", comparison.labelled(Label.Truth.FAULTY));
    comparison.byFault().forEach((fault, counts) -> add(table, "  " + fault, counts));
    out.println(table.plain());
  }

  private static void add(TextTable table, String name, AlarmCounts counts) {
    if (counts.batches() > 0) {
      table.add(
          List.of(
              name,
              String.valueOf(counts.batches()),
              String.valueOf(counts.old()),
              String.valueOf(counts.fresh())));
    }
  }

  private void differences() {
    List<BatchAlarms> differing =
        comparison.batches().stream()
            .filter(BatchAlarms::differs)
            .sorted(Comparator.comparing(batch -> batch.isLost() ? 0 : batch.old() == null ? 1 : 2))
            .toList();
    if (differing.isEmpty()) {
      out.printf("Both models alarm on the same batches.%n%n");
      return;
    }
    TextTable table = new TextTable(List.of("Only one alarms on", "Old", "New"));
    differing.stream()
        .limit(MOST_LISTED)
        .forEach(
            batch -> table.add(List.of(batch.batchId(), words(batch.old()), words(batch.fresh()))));
    out.print(table.plain());
    if (differing.size() > MOST_LISTED) {
      out.println("and " + (differing.size() - MOST_LISTED) + " more; --json lists all");
    }
    out.println();
  }

  private String words(@Nullable FirstAlarm alarm) {
    if (alarm == null) {
      return "-";
    }
    Contribution leader = alarm.leader();
    return (leader == null ? alarm.cause().label() : leader.name() + " " + leader.direction())
        + " after "
        + time(alarm.seconds());
  }

  private void curves() {
    TextTable table =
        new TextTable(
            List.of(
                "Normal curve", "Moved by", "In old SDs", "Most in fifth", "Spread, new / old"));
    for (CurveChange change : comparison.curves()) {
      table.add(
          List.of(
              change.variable(),
              TextTable.figure(change.shift()),
              TextTable.figure(change.deviations()),
              String.valueOf(change.fifth()),
              TextTable.figure(change.spreadRatio())));
    }
    out.print(table.plain());
    out.println(
        "A batch typically took "
            + time(comparison.old().typicalSeconds())
            + ", and now takes "
            + time(comparison.fresh().typicalSeconds())
            + ".");
    List<String> inOne =
        ModelComparison.variables(comparison.old(), comparison.fresh()).stream()
            .filter(
                name ->
                    comparison.curves().stream()
                        .noneMatch(change -> change.variable().equals(name)))
            .toList();
    if (!inOne.isEmpty()) {
      out.println("Only one of the models watches " + Texts.list(inOne) + ".");
    }
    out.println();
  }

  private void verdict() {
    if (comparison.labelled(Label.Truth.FAULTY).batches() == 0) {
      out.println(
          "To see whether the new model has learnt a fault as normal, add known faulty batches and --labels.");
    } else if (comparison.learntAsNormal().isEmpty()) {
      out.println("The new model alarms on every known faulty batch that the old one alarms on.");
    }
    comparison
        .learntAsNormal()
        .forEach(
            (fault, batches) ->
                out.println(
                    "Warning: the new model may have learnt "
                        + Texts.quote(fault)
                        + " as normal. Only the old one alarms on "
                        + Texts.list(batches)
                        + "."));
  }

  private String time(double seconds) {
    return TextTable.figure(seconds / unitSeconds) + unitName;
  }
}
