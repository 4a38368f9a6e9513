package io.frtm.input.survey;

import io.frtm.core.data.Texts;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Limits;
import io.frtm.input.text.MeasurementUnit;
import io.frtm.input.text.MissingMarkers;
import io.frtm.input.text.SituationText;
import io.frtm.input.text.VariableNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column, field or tag holds whose name suggests the stage, the unit or a hold. */
final class SituationSurvey {
  private static final int FOLLOWED_BATCHES = 20;

  /** A short table may have a stage to a row; more such values than this are a counter. */
  private static final int FEW_STAGES = 12;

  final Role role;
  final String name;
  final boolean isTag;

  /** The different values, up to one past the limit. */
  final Set<String> values = new LinkedHashSet<>();

  private final ColumnSurvey cells;
  private final Map<String, Set<String>> valuesByBatch = new HashMap<>();
  private final Map<String, String> valueByTag = new HashMap<>();
  private final Sighting oddFlags = new Sighting();
  private long followedRows;
  private boolean followsTag = true;
  private String lastCell = "";
  private @Nullable String lastValue;

  SituationSurvey(Role role, String name, boolean isTag) {
    this.role = role;
    this.name = name;
    this.isTag = isTag;
    cells = new ColumnSurvey(name);
  }

  /** Takes a cell, with the tag of its row if the row has only one value. */
  void add(String cell, String batchId, @Nullable String tag, long line, MissingMarkers missing) {
    if (!cell.equals(lastCell)) {
      lastCell = cell;
      String value = SituationText.name(cell);
      lastValue = value == null ? null : VariableNames.key(value);
      if (role == Role.HELD && value != null && !SituationText.isHoldFlag(cell)) {
        oddFlags.add(cell, line);
      }
      if (value != null && values.size() <= Limits.STAGES_OR_UNITS) {
        values.add(role == Role.UNIT ? value : VariableNames.key(value));
      }
    }
    followsTag =
        followsTag && tag != null && valueByTag.computeIfAbsent(tag, first -> cell).equals(cell);
    if (lastValue == null) {
      return;
    }
    cells.add(cell, line, missing);
    if (!isCrowded()
        && (valuesByBatch.size() < FOLLOWED_BATCHES || valuesByBatch.containsKey(batchId))) {
      valuesByBatch.computeIfAbsent(batchId, id -> new HashSet<>()).add(lastValue);
      followedRows++;
    }
  }

  boolean isCrowded() {
    return values.size() > Limits.STAGES_OR_UNITS;
  }

  boolean isNumeric() {
    return cells.isNumeric();
  }

  /** Why this is not what its name suggests, if there is a reason. */
  @Nullable String doubt(boolean numbersAllowed) {
    if (role == Role.HELD) {
      return oddFlags.seen() ? "has " + oddFlags + ", which is neither true nor false" : null;
    }
    if (isNumeric() && !numbersAllowed) {
      return "holds numbers";
    }
    if (isCrowded()) {
      return "has more than " + Texts.count(Limits.STAGES_OR_UNITS, "different value");
    }
    if (role == Role.STAGE) {
      long changes = valuesByBatch.values().stream().mapToLong(Set::size).sum();
      return values.size() > FEW_STAGES && 2 * changes > followedRows ? "counts the rows" : null;
    }
    if (2 * values.stream().filter(MeasurementUnit::isUnmistakable).count() >= values.size()) {
      return "holds units of measure";
    }
    return followsTag && new HashSet<>(valueByTag.values()).size() > 1
        ? "has one value for each tag"
        : null;
  }
}
