package io.frtm.input;

import io.frtm.core.data.Situation;
import io.frtm.input.layout.Layout;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Limits;
import io.frtm.input.survey.SituationSources;
import io.frtm.input.table.TableRow;
import io.frtm.input.text.SituationText;
import org.jspecify.annotations.Nullable;

/** Reads stage, unit and hold from the rows under one header. */
final class SituationCells {
  private final int unit;
  private final int stage;
  private final int held;
  private @Nullable TableRow above;
  private Situation last = Situation.UNKNOWN;

  SituationCells(Layout layout, SituationSources sources) {
    unit = position(layout, sources.columns().get(Role.UNIT));
    stage = position(layout, sources.columns().get(Role.STAGE));
    held = position(layout, sources.columns().get(Role.HELD));
  }

  private static int position(Layout layout, @Nullable String name) {
    return name == null ? Layout.NONE : layout.names.indexOf(name);
  }

  Situation of(TableRow row) {
    if (above == null
        || differs(row, above, stage)
        || differs(row, above, unit)
        || differs(row, above, held)) {
      last =
          new Situation(
              name(row.cell(unit)), name(row.cell(stage)), SituationText.isHeld(row.cell(held)));
      above = row;
    }
    return last;
  }

  private static boolean differs(TableRow row, TableRow other, int column) {
    return !row.cell(column).equals(other.cell(column));
  }

  /** What the row of a tag states whose value is the stage, the unit or a hold; null if nothing. */
  @Nullable Situation statedBy(TableRow row, Role role, String value) {
    String name = name(value);
    if (name == null) {
      return null;
    }
    return new Situation(
        role == Role.UNIT ? name : name(row.cell(unit)),
        role == Role.STAGE ? name : null,
        role == Role.HELD && SituationText.isHeld(value));
  }

  private static @Nullable String name(String cell) {
    return cell.length() > Limits.NAME_LENGTH ? null : SituationText.name(cell);
  }
}
