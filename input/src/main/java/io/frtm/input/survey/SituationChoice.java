package io.frtm.input.survey;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.layout.Role;
import io.frtm.input.options.Limits;
import io.frtm.input.options.ReadOptions;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * Decides which columns state stage, unit and hold. One that an option names must; one that only
 * has a likely header stays an ordinary column unless its cells bear the header out.
 */
final class SituationChoice {
  private final ReadOptions options;
  private final Notes notes;
  private final Map<FileSurvey, SituationSources> sources = new HashMap<>();

  SituationChoice(List<FileSurvey> files, ReadOptions options, Notes notes) {
    this.options = options;
    this.notes = notes;
    files.forEach(
        file ->
            sources.put(file, new SituationSources(new EnumMap<>(Role.class), new HashMap<>())));
    for (Role role : Role.SITUATION) {
      choose(role, files);
    }
  }

  SituationSources of(FileSurvey file) {
    return sources.getOrDefault(file, new SituationSources(Map.of(), Map.of()));
  }

  private void choose(Role role, List<FileSurvey> files) {
    String given = role.given(options);
    Map<FileSurvey, SituationSurvey> chosen = new LinkedHashMap<>();
    Set<String> values = new HashSet<>();
    for (FileSurvey file : files) {
      List<SituationSurvey> candidates =
          file.situations
              .all()
              .filter(candidate -> candidate.role == role)
              .sorted(Comparator.comparing(candidate -> role.rank(candidate.name)))
              .toList();
      if (given != null && !given.equals(Role.NO_COLUMN) && candidates.isEmpty()) {
        requireMessages(role, given, file);
      }
      for (SituationSurvey candidate : candidates) {
        if (given != null || isBorneOut(file, candidate)) {
          chosen.put(file, candidate);
          values.addAll(candidate.values);
          if (values.size() > Limits.STAGES_OR_UNITS) {
            refuseCrowd(file, candidate, given != null);
            return;
          }
          break;
        }
      }
    }
    chosen.forEach(this::use);
  }

  /** Messages may lack any field, but a table must have the column that an option names. */
  private static void requireMessages(Role role, String given, FileSurvey file) {
    if (file.layout != null) {
      throw file.layout.error(
          option(role)
              + " "
              + Texts.quote(given)
              + " is not among "
              + Texts.list(file.layout.names));
    }
  }

  private boolean isBorneOut(FileSurvey file, SituationSurvey candidate) {
    if (candidate.values.isEmpty()) {
      return false;
    }
    String doubt = candidate.doubt(file.layout == null);
    if (doubt != null) {
      passOver(file, candidate, doubt);
    }
    return doubt == null;
  }

  private void refuseCrowd(FileSurvey file, SituationSurvey candidate, boolean given) {
    String finding = "has more than " + Texts.count(Limits.STAGES_OR_UNITS, "different value");
    if (given) {
      throw new InputException(
          "%s: %s %s %s, such as %s; name a column that holds the %s"
              .formatted(
                  file.name,
                  option(candidate.role),
                  Texts.quote(candidate.name),
                  finding,
                  Texts.list(candidate.values.stream().limit(3).toList()),
                  word(candidate.role)));
    }
    passOver(file, candidate, finding);
  }

  private void passOver(FileSurvey file, SituationSurvey candidate, String doubt) {
    boolean couldBe =
        candidate.role != Role.HELD && candidate.isNumeric() && !candidate.isCrowded();
    notes.note(
        "not " + candidate.role + candidate.name,
        file.name,
        Texts.quote(candidate.name)
            + " "
            + doubt
            + ", so it is not taken for the "
            + word(candidate.role)
            + (couldBe ? "; if it is that, name it with " + option(candidate.role) : ""));
  }

  private void use(FileSurvey file, SituationSurvey source) {
    if (source.isTag) {
      of(file).tags().put(source.name, source.role);
    } else {
      of(file).columns().put(source.role, source.name);
    }
    file.taken.add(source.name);
    if (source.role.given(options) == null) {
      notes.note(
          "took " + source.role,
          file.name,
          "took the "
              + word(source.role)
              + " from "
              + Texts.quote(source.name)
              + (source.role == Role.HELD ? "" : "; see " + option(source.role)));
    }
  }

  private static String word(Role role) {
    return role == Role.HELD ? "hold" : role.name().toLowerCase(Locale.ROOT);
  }

  private static String option(Role role) {
    return "--" + word(role) + "-column";
  }
}
