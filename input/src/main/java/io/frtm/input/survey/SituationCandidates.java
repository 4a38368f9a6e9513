package io.frtm.input.survey;

import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.message.MessageFields;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.MissingMarkers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns, tags and fields of one file that might state stage, unit or hold. */
final class SituationCandidates {
  private record Placed(int column, SituationSurvey survey) {}

  private final ReadOptions options;
  private final MissingMarkers missing;
  private final Map<String, List<SituationSurvey>> columns = new LinkedHashMap<>();
  private final Map<String, List<SituationSurvey>> tags = new LinkedHashMap<>();
  private final List<Placed> placed = new ArrayList<>();

  SituationCandidates(ReadOptions options, MissingMarkers missing) {
    this.options = options;
    this.missing = missing;
  }

  /** Columns come before tags. */
  Stream<SituationSurvey> all() {
    return Stream.concat(columns.values().stream(), tags.values().stream()).flatMap(List::stream);
  }

  /** The rows that follow are under this header. */
  void turnTo(Layout layout) {
    placed.clear();
    for (int column = 0; column < layout.names.size(); column++) {
      String name = layout.names.get(column);
      for (SituationSurvey survey : columns.computeIfAbsent(name, first -> named(name, false))) {
        if (layout.names.indexOf(name) == column) {
          placed.add(new Placed(column, survey));
        }
      }
      if (layout.hasRole(column) && column != layout.batch) {
        int taken = column;
        placed.removeIf(candidate -> candidate.column() == taken);
      }
    }
  }

  /** Takes a row, with its tag and value if the table has one row per tag. */
  void add(TableRow row, String batchId, @Nullable String tag, String value) {
    for (Placed candidate : placed) {
      candidate.survey().add(row.cell(candidate.column()), batchId, tag, row.line(), missing);
    }
    if (tag != null) {
      for (SituationSurvey survey : tags.computeIfAbsent(tag, first -> named(first, true))) {
        survey.add(value, batchId, null, row.line(), missing);
      }
    }
  }

  void add(MessageFields message, long line) {
    addField(Role.STAGE, message.stage, message, line);
    addField(Role.UNIT, message.unit, message, line);
  }

  private void addField(Role role, String text, MessageFields message, long line) {
    if (text.isEmpty()) {
      return;
    }
    String field =
        Objects.requireNonNullElse(role.given(options), role.name().toLowerCase(Locale.ROOT));
    String tag = message.names.size() == 1 ? message.names.get(0) : null;
    columns
        .computeIfAbsent(field, first -> List.of(new SituationSurvey(role, field, false)))
        .get(0)
        .add(text, message.batchId, tag, line, missing);
  }

  private List<SituationSurvey> named(String name, boolean isTag) {
    return Role.SITUATION.stream()
        .filter(role -> role.mayBeStatedBy(name, options))
        .map(role -> new SituationSurvey(role, name, isTag))
        .toList();
  }
}
