package io.frtm.simulation.study;

import io.frtm.input.table.CsvWriter;
import io.frtm.simulation.evaluation.Estimate;
import io.frtm.simulation.evaluation.Rates;
import io.frtm.simulation.evaluation.TextTable;
import io.frtm.simulation.study.Results.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
              figure(arm, Results.GOOD, Measure.ALARMED),
              figure(arm, Results.FAULTY, Measure.ALARMED)));
    }
    return table;
  }

  void write(Path folder) throws IOException {
    Files.writeString(folder.resolve("tables.md"), markdown());
    writeMeans(folder.resolve("means.csv"));
    writeRuns(folder.resolve("runs.csv"));
  }

  private String markdown() {
    StringBuilder text = new StringBuilder("# Means over runs ± one standard error\n\n");
    text.append(overview().markdown());
    Map<String, List<Arm>> cells = new LinkedHashMap<>();
    for (Arm arm : results.arms()) {
      String title = arm.cell() + ", trained on " + arm.train();
      cells.computeIfAbsent(title, key -> new ArrayList<>()).add(arm);
    }
    cells.forEach(
        (title, arms) -> text.append("\n## " + title + "\n\n" + byFault(arms).markdown()));
    return text.toString();
  }

  private TextTable byFault(List<Arm> arms) {
    List<String> header = new ArrayList<>(List.of("Batches"));
    arms.forEach(arm -> header.add("FAR or TDR, " + arm.method()));
    arms.forEach(arm -> header.add("Alarmed, " + arm.method()));
    TextTable table = new TextTable(header);
    for (String group : results.groups(arms.get(0))) {
      List<String> row = new ArrayList<>(List.of(group));
      arms.forEach(arm -> row.add(figure(arm, group, Measure.OUT_OF_CONTROL)));
      arms.forEach(arm -> row.add(figure(arm, group, Measure.ALARMED)));
      table.add(row);
    }
    return table;
  }

  private String figure(Arm arm, String group, Measure measure) {
    Estimate mean = results.mean(arm, group, measure);
    return switch (mean.count()) {
      case 0 -> "-";
      case 1 -> String.format(Locale.ROOT, "%.3f", mean.value());
      default -> String.format(Locale.ROOT, "%.3f ± %.3f", mean.value(), mean.standardError());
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
          for (Rates run : results.runs(arm, group)) {
            begin(csv, arm, group).number(++number).number(run.batches());
            for (Measure measure : Measure.values()) {
              csv.number(measure.of(run));
            }
            csv.endRow();
          }
        }
      }
    }
  }

  private static CsvWriter begin(CsvWriter csv, Arm arm, String group) throws IOException {
    return csv.text(arm.cell()).number(arm.train()).text(arm.method().toString()).text(group);
  }
}
