package io.frtm.simulation.study;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Contribution;
import io.frtm.input.table.CsvWriter;
import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Outcome;
import io.frtm.simulation.evaluation.TextTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Writes a study's results: tables to read, and CSV to work on. */
final class ResultTables {
  private final Results results;

  ResultTables(Results results) {
    this.results = results;
  }

  /** One row for each cell and method. */
  TextTable overview() {
    TextTable table =
        new TextTable(
            List.of(
                "Cell",
                "Trained on",
                "Method",
                "FAR",
                "TDR",
                "Good charted",
                "Good alarmed",
                "Faulty caught"));
    for (Arm arm : results.arms()) {
      table.add(
          List.of(
              arm.cell(),
              String.valueOf(arm.train()),
              arm.method().toString(),
              figure(arm, Results.GOOD, Measure.OUT_OF_CONTROL),
              figure(arm, Results.FAULTY, Measure.OUT_OF_CONTROL),
              figure(arm, Results.GOOD, Measure.CHARTED),
              alarmed(arm, Results.GOOD),
              alarmed(arm, Results.FAULTY)));
    }
    return table;
  }

  void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("tables.md"), markdown());
    writeMeans(folder.resolve("means.csv"));
    writeRuns(folder.resolve("runs.csv"));
    writeAlarms(folder.resolve("alarms.csv"));
  }

  /** One row for each cell, method and group of test batches. */
  TextTable byFault() {
    TextTable table =
        new TextTable(
            List.of(
                "Cell",
                "Trained on",
                "Method",
                "Batches",
                "FAR or TDR",
                "Alarmed",
                "In time",
                "Named",
                "Median delay"));
    for (Arm arm : results.arms()) {
      for (String group : results.groups(arm)) {
        boolean good = group.startsWith(Results.GOOD);
        table.add(
            List.of(
                arm.cell(),
                String.valueOf(arm.train()),
                arm.method().toString(),
                group,
                figure(arm, group, Measure.OUT_OF_CONTROL),
                alarmed(arm, group),
                good ? "" : figure(arm, group, Measure.IN_TIME),
                good ? "" : figure(arm, group, Measure.NAMED),
                good ? "" : figure(arm, group, Measure.MEDIAN_DELAY)));
      }
    }
    return table;
  }

  private String markdown() {
    return "# Means over runs ± one standard error\n\n"
        + overview().markdown()
        + "\n"
        + byFault().markdown();
  }

  /** The share, and the count in a mean run. */
  private String alarmed(Arm arm, String group) {
    double batches = results.runs(arm, group).stream().mapToInt(List::size).average().orElse(0);
    if (batches == 0) {
      return "-";
    }
    double count = batches * results.mean(arm, group, Measure.ALARMED).value();
    DecimalFormat brief = new DecimalFormat("0.#", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return figure(arm, group, Measure.ALARMED)
        + " ("
        + brief.format(count)
        + " of "
        + brief.format(batches)
        + ")";
  }

  private String figure(Arm arm, String group, Measure measure) {
    Estimate mean = results.mean(arm, group, measure);
    String digits = mean.value() < 100 ? "%.3f" : "%.0f";
    return switch (mean.count()) {
      case 0 -> "-";
      case 1 -> String.format(Locale.ROOT, digits, mean.value());
      default ->
          String.format(Locale.ROOT, digits + " ± " + digits, mean.value(), mean.standardError());
    };
  }

  private void writeMeans(Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.text("cell").text("train").text("method").text("group").text("runs");
      for (Measure measure : Measure.values()) {
        csv.text(measure.column()).text(measure.column() + "_se");
      }
      csv.endRow();
      for (Arm arm : results.arms()) {
        for (String group : results.groups(arm)) {
          begin(csv, arm, group).number(results.runs(arm, group).size());
          for (Measure measure : Measure.values()) {
            Estimate mean = results.mean(arm, group, measure);
            csv.number(mean.value()).number(mean.standardError());
          }
          csv.endRow();
        }
      }
    }
  }

  private void writeRuns(Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.text("cell").text("train").text("method").text("group").text("run").text("batches");
      csv.header(Stream.of(Measure.values()).map(Measure::column).toList());
      for (Arm arm : results.arms()) {
        for (String group : results.groups(arm)) {
          int number = 0;
          for (List<Verdict> run : results.runs(arm, group)) {
            begin(csv, arm, group).number(++number).number(run.size());
            for (Measure measure : Measure.values()) {
              csv.number(measure.of(run));
            }
            csv.endRow();
          }
        }
      }
    }
  }

  private void writeAlarms(Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.create(file)) {
      csv.header(
          List.of(
              "cell",
              "train",
              "method",
              "group",
              "run",
              "batch_id",
              "delay",
              "cause",
              "leads",
              "pattern",
              "detail"));
      for (Arm arm : results.arms()) {
        for (String group : results.groups(arm)) {
          List<List<Verdict>> runs =
              group.equals(Results.FAULTY) ? List.of() : results.runs(arm, group);
          for (int run = 0; run < runs.size(); run++) {
            for (Verdict batch : runs.get(run)) {
              firstAlarm(
                  begin(csv, arm, group).number(run + 1).text(batch.batchId()), batch.outcome());
            }
          }
        }
      }
    }
  }

  private static void firstAlarm(CsvWriter csv, Outcome outcome) throws IOException {
    Optional<AlarmChange.Raised> alarm = outcome.raisedSinceOnset().stream().findFirst();
    Optional<Contribution> leader =
        alarm.flatMap(raised -> raised.contributions().stream().findFirst());
    csv.number(outcome.delay())
        .text(alarm.map(raised -> raised.cause().label()).orElse(""))
        .text(leader.map(Contribution::name).orElse(""))
        .text(leader.map(first -> first.pattern().label()).orElse(""))
        .text(alarm.map(AlarmChange.Raised::detail).orElse(""))
        .endRow();
  }

  private static CsvWriter begin(CsvWriter csv, Arm arm, String group) throws IOException {
    return csv.text(arm.cell()).number(arm.train()).text(arm.method().toString()).text(group);
  }
}
