package io.frtm.input;

import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.HeaderSearch;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.layout.Source;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.Problem;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.TimeParser;
import io.frtm.input.survey.TimeSurvey;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a table of {@code batch_id,label,fault,onset}. Any row that is unclear is an error. */
public final class Labels {
  private final Source source;
  private final ReadOptions options;
  private final MissingMarkers missing;
  private final TableRow header;
  private final int batch;
  private final int label;
  private final int fault;
  private final int onset;
  private final int unit;

  private Labels(Source source, TableRow header, ReadOptions options) {
    this.source = source;
    this.options = options;
    this.header = header;
    missing = new MissingMarkers(options.missing());
    List<String> names = Layout.names(header);
    int given =
        options.batchColumn() == null
            ? -1
            : VariableNames.positions(List.of(options.batchColumn()), names)[0];
    batch = given >= 0 ? given : Role.BATCH.find(names);
    label = Role.LABEL.find(names);
    fault = Role.FAULT.find(names);
    onset = Role.ONSET.find(names);
    unit = Role.UNIT.find(names);
    if (batch < 0 || label < 0) {
      throw error(header, "labels need the columns batch_id and label, not " + Texts.list(names));
    }
  }

  /** The labels by batch id, in the file's order. An id on several units is {@code id@unit}. */
  public static Map<String, Label> read(InputFile file, ReadOptions options) {
    try (Source source = Source.open(file, options)) {
      TableRow header = source.header();
      if (header == null) {
        throw new InputException(file.name() + ": expected a table of batch_id,label,fault,onset");
      }
      return new Labels(source, header, options).read();
    }
  }

  private Map<String, Label> read() {
    List<TableRow> rows = new ArrayList<>();
    TimeSurvey onsets = new TimeSurvey(options);
    for (TableRow row = source.nextRow(); row != null; row = source.nextRow()) {
      boolean comment = HeaderSearch.isComment(row) && row.filledWidth() <= Math.max(batch, label);
      if (!comment && !Arrays.equals(row.cells(), header.cells())) {
        rows.add(row);
        onsets.add(row.cell(onset), row.line());
      }
    }
    DateOrder order = onsets.order(source.name, options.dateOrder(), Set.of());
    char mark =
        options.decimalMark() != null
            ? options.decimalMark()
            : onsets.decimalMark(source.name, source.delimiter());
    TimeParser.Kind kind =
        onsets.kind() == TimeParser.Kind.CLOCK ? onsets.kind() : TimeParser.Kind.ANY;
    TimeParser times = new TimeParser(kind, order, mark, options);
    Map<String, Set<String>> units =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.cell(batch),
                    Collectors.mapping(row -> row.cell(unit), Collectors.toSet())));
    Map<String, Label> labels = new LinkedHashMap<>();
    for (TableRow row : rows) {
      Label parsed = parse(row, times, units.getOrDefault(row.cell(batch), Set.of()).size() > 1);
      Label earlier = labels.put(parsed.batchId(), parsed);
      if (earlier != null && !earlier.equals(parsed)) {
        throw error(
            row, "batch " + Texts.quote(parsed.batchId()) + " was labelled differently above");
      }
    }
    return labels;
  }

  private Label parse(TableRow row, TimeParser times, boolean onSeveralUnits) {
    if (row.flaw() != TableRow.Flaw.NONE || row.filledWidth() > header.filledWidth()) {
      throw error(row, "the row does not fit the header, or has a quote that is never closed");
    }
    Problem problem = Problem.withBatchId(row.cell(batch));
    if (problem != null) {
      throw error(row, problem.detail());
    }
    Label.Kind kind =
        switch (row.cell(label).toLowerCase(Locale.ROOT)) {
          case "normal" -> Label.Kind.NORMAL;
          case "faulty" -> Label.Kind.FAULTY;
          case "unknown" -> Label.Kind.UNKNOWN;
          default ->
              throw error(
                  row,
                  "the label "
                      + Texts.quote(row.cell(label))
                      + " is not normal, faulty or unknown");
        };
    SampleTime time = times.parse(row.cell(onset));
    if (time == null && !missing.matches(row.cell(onset))) {
      throw error(row, "onset: " + times.problem().detail());
    }
    String id =
        row.cell(batch) + (onSeveralUnits && !row.cell(unit).isEmpty() ? "@" + row.cell(unit) : "");
    return new Label(id, kind, row.cell(fault).isEmpty() ? null : row.cell(fault), time);
  }

  private InputException error(TableRow row, String cause) {
    return new InputException(source.name + ", line " + row.line() + ": " + cause);
  }
}
