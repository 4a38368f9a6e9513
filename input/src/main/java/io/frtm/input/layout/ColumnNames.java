package io.frtm.input.layout;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.text.VariableNames;
import java.util.List;

/** A table's names, with the place to name in an error about them. */
record ColumnNames(List<String> all, String place) {
  String get(int column) {
    return all.get(column);
  }

  String key(int column) {
    return Role.key(all.get(column));
  }

  /** The columns that an option names, one or several joined by commas. */
  int[] allGiven(String given, String option) {
    List<String> parts = all.contains(given) ? List.of(given) : List.of(given.split(",", -1));
    return parts.stream().mapToInt(part -> given(part, option)).toArray();
  }

  int given(String name, String option) {
    int found = VariableNames.positions(List.of(name), all)[0];
    if (found < 0) {
      throw error(option + " " + Texts.quote(name) + " is not among " + Texts.list(all));
    }
    return found;
  }

  InputException error(String cause) {
    return new InputException(place + ": " + cause);
  }
}
