package io.frtm.input;

import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.BatchTable;
import io.frtm.input.layout.Role;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.survey.TimeSurvey;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MissingMarkers;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Reads a table of {@code batch_id,label,fault,onset}. Any row that is unclear is an error. */
public final class Labels {
  private final BatchTable table;
  private final ReadOptions options;
  private final MissingMarkers missing;
  private final int label;
  private final int fault;
  private final int onset;

  private Labels(BatchTable table, ReadOptions options) {
    this.table = table;
    this.options = options;
    missing = new MissingMarkers(options.missing());
    label = Role.LABEL.find(table.names);
    fault = Role.FAULT.find(table.names);
    onset = Role.ONSET.find(table.names);
    if (table.batch < 0 || label < 0) {
      throw table.error(
          table.header,
          "labels need the columns batch_id and label, not " + Texts.list(table.names));
    }
  }

  /** The labels by batch id, in the file's order. An id on several units is {@code id@unit}. */
  public static Map<String, Label> read(InputFile file, ReadOptions options) {
    return new Labels(new BatchTable(file, options, "batch_id,label,fault,onset"), options).read();
  }

  private Map<String, Label> read() {
    TimeSurvey onsets = new TimeSurvey(options);
    table.rows.forEach(row -> onsets.add(row.cell(onset), row.line()));
    DateOrder order = onsets.order(table.file, options.dateOrder(), Set.of());
    char mark =
        options.decimalMark() != null
            ? options.decimalMark()
            : onsets.decimalMark(table.file, table.delimiter);
    TimeParser.Notation kind =
        onsets.kind() == TimeParser.Notation.CLOCK ? onsets.kind() : TimeParser.Notation.ANY;
    TimeParser times = new TimeParser(kind, order, mark, options);
    Map<String, Label> labels = new LinkedHashMap<>();
    for (TableRow row : table.rows) {
      Label parsed = parse(row, times);
      Label earlier = labels.put(parsed.batchId(), parsed);
      if (earlier != null && !earlier.equals(parsed)) {
        throw table.error(
            row, "batch " + Texts.quote(parsed.batchId()) + " was labelled differently above");
      }
    }
    return labels;
  }

  private Label parse(TableRow row, TimeParser times) {
    String batchId = table.batchId(row);
    Label.Truth kind =
        switch (row.cell(label).toLowerCase(Locale.ROOT)) {
          case "normal" -> Label.Truth.NORMAL;
          case "faulty" -> Label.Truth.FAULTY;
          case "unknown" -> Label.Truth.UNKNOWN;
          default ->
              throw table.error(
                  row,
                  "the label "
                      + Texts.quote(row.cell(label))
                      + " is not normal, faulty or unknown");
        };
    SampleTime time = times.parse(row.cell(onset));
    if (time == null && !missing.matches(row.cell(onset))) {
      throw table.error(row, "onset: " + times.problem().detail());
    }
    return new Label(batchId, kind, row.cell(fault).isEmpty() ? null : row.cell(fault), time);
  }
}
