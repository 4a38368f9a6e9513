package io.frtm.cli.evaluate;

import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Evaluation;
import io.frtm.simulation.evaluation.Rates;
import io.frtm.simulation.evaluation.TextTable;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** An evaluation for people to read. */
final class EvaluationText {
  private static final String ABSENT = "-";

  private EvaluationText() {}

  static void print(Evaluation evaluation, PrintWriter out) {
    Rates normal = evaluation.normal();
    Rates faulty = evaluation.faulty();
    if (normal.batches() > 0) {
      TextTable table = new TextTable(List.of("", "Batches", "Falsely alarmed", "FAR", "Charted"));
      table.add(cells("Normal", normal));
      out.println(table.plain());
    }
    if (faulty.batches() > 0) {
      String delay = evaluation.timestamps() ? "Median delay, s" : "Median delay";
      TextTable table = new TextTable(List.of("", "Batches", "Caught", "TDR", "Charted", delay));
      table.add(faultyCells("Faulty", faulty));
      evaluation.faults().forEach((name, rates) -> table.add(faultyCells("  " + name, rates)));
      out.println(table.plain());
    }
    if (faulty.signalledBefore().count() > 0) {
      out.printf(
          "Before their onset, faulty batches had a FAR of %s, and %s of them raised an alarm.%n",
          percent(faulty.signalledBefore()), String.valueOf(faulty.alarmsBefore()));
    }
    if (evaluation.unknown() > 0) {
      out.println("Left out as labelled unknown: " + evaluation.unknown() + ".");
    }
    out.println(
        "FAR, TDR: the share of a batch's charted samples that are out of control, averaged");
    out.println("over batches; TDR counts from the onset. In brackets: 95 % intervals.");
  }

  private static List<String> cells(String name, Rates rates) {
    return List.of(
        name,
        String.valueOf(rates.batches()),
        rates.alarms() + " = " + percent(rates.alarmed()),
        percent(rates.signalled()),
        rates.charted().count() == 0 ? ABSENT : percent(rates.charted().value()) + " %");
  }

  private static List<String> faultyCells(String name, Rates rates) {
    List<String> cells = new ArrayList<>(cells(name, rates));
    cells.add(withInterval(rates.delay(), TextTable::figure, ""));
    return cells;
  }

  private static String percent(Estimate share) {
    return withInterval(share, EvaluationText::percent, " %");
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.1f", 100 * share);
  }

  private static String withInterval(
      Estimate estimate, Function<Double, String> format, String unit) {
    if (estimate.count() == 0) {
      return ABSENT;
    }
    String value = format.apply(estimate.value()) + unit;
    return Double.isNaN(estimate.low())
        ? value
        : value + " (" + format.apply(estimate.low()) + "-" + format.apply(estimate.high()) + ")";
  }
}
