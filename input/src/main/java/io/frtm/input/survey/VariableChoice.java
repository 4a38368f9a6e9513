package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Decides which columns are variables, and how each file spells them and their numbers. */
final class VariableChoice {
  private final ReadOptions options;
  private final Notes notes;
  private final List<String> variables;
  private final Map<String, String> units = new HashMap<>();
  private final long[] gaps;
  private final long[] numbers;

  VariableChoice(List<FileSurvey> files, ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    if (options.variables().isEmpty()) {
      Bookkeeping.mark(files, notes);
    }
    variables = options.variables().isEmpty() ? numericColumns(files) : options.variables();
    if (variables.size() > Limits.VARIABLES) {
      throw new InputException(
          files.get(0).name
              + ": "
              + variables.size()
              + " variables are more than the limit of "
              + Limits.VARIABLES
              + "; choose some with --variables");
    }
    gaps = new long[variables.size()];
    numbers = new long[variables.size()];
  }

  List<String> variables() {
    return variables;
  }

  /** The unit of measure of each variable that has one. Call it after binding every file. */
  Map<String, String> units() {
    return units;
  }

  /** The file's columns that are read, by the file's names for them. */
  Map<String, FilePlan.BoundColumn> bind(FileSurvey file, Set<String> badCodes) {
    List<String> present = List.copyOf(file.columns.keySet());
    List<ColumnSurvey> surveys = List.copyOf(file.columns.values());
    int[] positions = VariableNames.positionsDespiteUnits(variables, present);
    DecimalMarks marks = new DecimalMarks(file);
    Map<String, FilePlan.BoundColumn> bound = new HashMap<>();
    List<String> absent = new ArrayList<>();
    for (int variable = 0; variable < positions.length; variable++) {
      if (positions[variable] < 0) {
        absent.add(variables.get(variable));
        gaps[variable] += file.isWide() ? file.rows : 0;
        continue;
      }
      ColumnSurvey column = surveys.get(positions[variable]);
      char mark = marks.of(column);
      check(file, column, mark);
      long misfits = column.misfits(mark).count + column.numbersBeside(badCodes);
      gaps[variable] += column.markers + column.texts() + misfits;
      numbers[variable] += column.numbers - misfits;
      bound.put(
          column.name, column.column(variable, mark, unit(variables.get(variable), file, column)));
    }
    if (!absent.isEmpty() && options.variables().isEmpty()) {
      notes.warn("absent", file.name, "lacks " + Texts.list(absent) + ", which other files have");
    }
    noteSetAside(file, bound);
    warnOfLookalikes(file, bound.keySet());
    return bound;
  }

  /** The unit that a variable is given in: the one asked for, or else the first that is met. */
  private String unit(String variable, FileSurvey file, ColumnSurvey column) {
    String own = column.unit();
    String named = VariableNames.unitOf(variable);
    String asked = options.measurementUnits().getOrDefault(variable, named.isEmpty() ? own : named);
    if (!asked.isEmpty()) {
      units.putIfAbsent(variable, asked);
    }
    String target = units.getOrDefault(variable, "");
    String name = Texts.quote(column.name);
    if (!column.conflictingUnit.isEmpty()) {
      throw new InputException(
          "%s: %s is in both %s and %s; export it in one unit"
              .formatted(file.name, name, Texts.quote(own), Texts.quote(column.conflictingUnit)));
    }
    FilePlan.Conversion conversion = FilePlan.Conversion.between(own, target);
    if (conversion == null) {
      throw new InputException(
          "%s: %s is in %s, which cannot be converted to the unit that is needed, %s; correct the values or the unit"
              .formatted(file.name, name, Texts.quote(own), Texts.quote(target)));
    }
    if (!conversion.equals(FilePlan.Conversion.NONE)) {
      notes.note(
          "converted " + column.name + own,
          file.name,
          "converted %s from %s to %s".formatted(name, Texts.quote(own), Texts.quote(target)));
    } else if (!VariableNames.key(column.name)
        .startsWith(VariableNames.key(VariableNames.withoutUnit(variable)))) {
      notes.note(
          "path",
          file.name,
          "read " + Texts.quote(variable) + " from " + name + ", and the others alike");
    }
    return target;
  }

  /** T and t may be two instruments, or one tag that was typed in two ways. */
  private void warnOfLookalikes(FileSurvey file, Set<String> read) {
    Map<String, String> firstSpellings = new HashMap<>();
    for (String name : file.isWide() ? Set.<String>of() : file.columns.keySet()) {
      String other = firstSpellings.putIfAbsent(VariableNames.key(name), name);
      if (other != null && (read.contains(name) || read.contains(other))) {
        notes.warn(
            "lookalike " + name,
            file.name,
            Texts.quote(other)
                + " and "
                + Texts.quote(name)
                + " differ only in case or spacing, and are kept apart; if they are one tag, spell it one way");
      }
    }
  }

  /** The gaps of each variable that has some. Call it after binding every file. */
  Map<String, Long> reportGaps() {
    Map<String, Long> counts = new LinkedHashMap<>();
    List<String> empty = new ArrayList<>();
    List<String> shown = new ArrayList<>();
    for (int i = 0; i < gaps.length; i++) {
      if (gaps[i] > 0) {
        counts.put(variables.get(i), gaps[i]);
        shown.add(gaps[i] + " in " + Texts.quote(variables.get(i)));
        if (numbers[i] == 0) {
          empty.add(variables.get(i));
        }
      }
    }
    if (!counts.isEmpty()) {
      String some = String.join(", ", shown.subList(0, Math.min(shown.size(), 20)));
      notes.note(
          "gaps", "", "missing values, read as gaps: " + some + (shown.size() > 20 ? ", ..." : ""));
    }
    if (!empty.isEmpty()) {
      notes.warn("empty", "", "missing in every row: " + Texts.list(empty));
    }
    return counts;
  }

  private static List<String> numericColumns(List<FileSurvey> files) {
    List<String> names = new ArrayList<>();
    for (FileSurvey file : files) {
      List<String> numeric =
          file.columns.values().stream()
              .filter(column -> column.purpose == null && column.isNumeric())
              .filter(column -> !file.taken.contains(column.name))
              .map(column -> column.name)
              .toList();
      BitSet known = new BitSet();
      Arrays.stream(VariableNames.positionsDespiteUnits(names, numeric))
          .filter(position -> position >= 0)
          .forEach(known::set);
      for (int i = known.nextClearBit(0); i < numeric.size(); i = known.nextClearBit(i + 1)) {
        names.add(numeric.get(i));
      }
    }
    if (names.isEmpty()) {
      FileSurvey file = files.get(0);
      String example =
          file.columns.values().stream()
              .filter(column -> column.garbled.seen())
              .map(column -> "; " + Texts.quote(column.name) + " has " + column.garbled)
              .findFirst()
              .orElse("");
      throw new InputException(file.name + ": no variable has numbers for values" + example);
    }
    // Sums over variables round differently in another order, and the model would differ.
    names.sort(VariableNames.ORDER);
    return List.copyOf(names);
  }

  private void check(FileSurvey file, ColumnSurvey column, char mark) {
    String name = Texts.quote(column.name);
    if (column.twinned) {
      throw new InputException(
          file.name
              + ": two columns are called "
              + name
              + "; rename one, or leave both out with --variables");
    }
    column
        .oddCells(file.name, mark)
        .ifPresent(warning -> notes.warn("text " + column.name, file.name, warning));
    column.placeholder().ifPresent(warning -> notes.warn("placeholder", file.name, warning));
    Sighting thousands = mark == '.' ? column.doubtfulCommas : column.doubtfulPoints;
    if (thousands.seen()) {
      notes.note("thousands", file.name, "read " + thousands + " as thousands; see --decimal");
    }
  }

  private void noteSetAside(FileSurvey file, Map<String, FilePlan.BoundColumn> bound) {
    Map<String, List<String>> byCause = new TreeMap<>();
    for (ColumnSurvey column : file.columns.values()) {
      if (bound.containsKey(column.name) || file.taken.contains(column.name)) {
        continue;
      }
      String cause = column.isNumeric() ? "not needed" : column.texts() > 0 ? "text" : "no values";
      if (!column.isNumeric() && (column.numbers > 0 || column.garbled.seen())) {
        cause = "text, such as " + (column.garbled.seen() ? column.garbled : column.words);
      }
      byCause
          .computeIfAbsent(
              column.purpose != null ? column.purpose : cause, key -> new ArrayList<>())
          .add(column.name);
    }
    byCause.forEach(
        (cause, names) ->
            notes.note(
                "aside " + names, file.name, "set aside (" + cause + "): " + Texts.list(names)));
  }
}
