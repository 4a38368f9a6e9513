package io.frtm.input.plant;

import io.frtm.input.options.Limits;
import io.frtm.input.tag.TagSummary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Guesses a plant file from the names and values of tags, for its user to correct. */
public final class PlantProposal {
  private static final String UNIT = "{unit}";
  private static final Pattern PART = Pattern.compile("[^./\\\\:_]+");
  private static final Pattern USABLE = Pattern.compile("[^{}\\p{C}\\p{Zl}\\p{Zp}]{1,240}");
  private static final Pattern BATCH_ID =
      role("(batch|lot|chargen?)_?(id|no|nr|num|number|nummer|name)?|run_?(id|no|number)");
  private static final Pattern ACTIVE = role("(batch_?)?(active|running)|in_?batch");
  private static final Pattern STAGE = role("(phase|stage|step)_?(id|no|number|name)?");
  private static final Pattern RECIPE = role("(recipe|product|grade)_?(id|no|code|name)?");
  private static final Pattern HELD = role("held|hold|on_?hold");
  private static final Pattern HEARTBEAT = role("heart_?beat|watchdog");

  private final List<String> units;

  /** For each name with {unit} in it, the tags of the units that have it. */
  private final Map<String, Map<String, TagSummary>> patterns = new LinkedHashMap<>();

  private final List<String> leftOut = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();

  private PlantProposal(List<TagSummary> all) {
    List<TagSummary> tags =
        all.stream().filter(tag -> USABLE.matcher(tag.name()).matches()).toList();
    List<String> found = findUnits(tags);
    units = found.isEmpty() ? List.of("unit1") : found;
    for (TagSummary tag : tags) {
      String unit = found.isEmpty() ? units.get(0) : null;
      String pattern = tag.name();
      for (Matcher part = PART.matcher(tag.name()); unit == null && part.find(); ) {
        if (found.contains(part.group())) {
          unit = part.group();
          pattern = replaced(tag.name(), part);
        }
      }
      if (unit == null) {
        leftOut.add(tag.name());
      } else {
        patterns.computeIfAbsent(pattern, first -> new LinkedHashMap<>()).put(unit, tag);
      }
    }
  }

  /** The lines of a plant file, with what is only a guess, or left out, in comments. */
  public static List<String> of(List<TagSummary> tags) {
    return new PlantProposal(tags).write();
  }

  private static Pattern role(String words) {
    return Pattern.compile("(?i)(.*[^a-z])?(current_?)?(" + words + ")([^a-z](pv|cv|val|value))?");
  }

  private static boolean plays(Pattern role, String name) {
    return role.matcher(name.replaceFirst("[./:_]\\{unit\\}", "").replace(' ', '_')).matches();
  }

  private static String replaced(String name, Matcher part) {
    return name.substring(0, part.start()) + UNIT + name.substring(part.end());
  }

  /**
   * The part in which otherwise equal names differ: that of the batch id if there is one, or else
   * the earliest. A plant with one unit has it as the last part that all names begin with.
   */
  private static List<String> findUnits(List<TagSummary> tags) {
    Map<String, Set<String>> fillers = new LinkedHashMap<>();
    for (TagSummary tag : tags) {
      for (Matcher part = PART.matcher(tag.name()); part.find(); ) {
        if (part.group().equals(part.group().strip())) {
          fillers
              .computeIfAbsent(replaced(tag.name(), part), first -> new LinkedHashSet<>())
              .add(part.group());
        }
      }
    }
    List<String> ids = fillers.keySet().stream().filter(name -> plays(BATCH_ID, name)).toList();
    Map<Set<String>, Long> sharing =
        fillers.values().stream().collect(Collectors.groupingBy(set -> set, Collectors.counting()));
    Set<String> best =
        (ids.isEmpty() ? List.copyOf(fillers.keySet()) : ids)
            .stream()
                .filter(name -> fillers.getOrDefault(name, Set.of()).size() > 1)
                .filter(name -> !ids.isEmpty() || sharing.getOrDefault(fillers.get(name), 0L) > 1)
                .min(Comparator.comparingInt(name -> name.indexOf(UNIT)))
                .map(fillers::get)
                .orElse(Set.of());
    return best.isEmpty() ? sharedStart(tags) : best.stream().sorted().toList();
  }

  private static List<String> sharedStart(List<TagSummary> tags) {
    String shared = null;
    String first = tags.isEmpty() ? "" : tags.get(0).name();
    for (Matcher part = PART.matcher(first); part.find() && part.end() < first.length(); ) {
      String start = first.substring(0, part.end() + 1);
      if (part.group().equals(part.group().strip())
          && tags.stream().allMatch(tag -> tag.name().startsWith(start))) {
        shared = part.group();
      }
    }
    return shared == null ? List.of() : List.of(shared);
  }

  private List<String> write() {
    lines.add("# A proposal from the tags' names and values. Check every line.");
    lines.add("units: " + list(units));
    String id = pick(name -> plays(BATCH_ID, name) && isEverywhere(name));
    if (id != null) {
      List<String> idle = examples(id).stream().filter(value -> value.matches("0|-1")).toList();
      mark("batch_id", id);
      lines.add(
          "idle: " + list(idle) + " # its values between batches, besides empty, NONE and IDLE");
    } else if (!mark("active", pick(name -> plays(ACTIVE, name) && isEverywhere(name)))) {
      lines.add("# No tag looks like a batch id. Name one, or give a table with --batches.");
      lines.add("# batch_id: '{unit}.BatchID'");
    }
    mark("stage", pick(name -> plays(STAGE, name)));
    mark("recipe", pick(name -> plays(RECIPE, name)));
    if (!mark("held", pick(name -> plays(HELD, name)))) {
      mark("held", pick(name -> examples(name).stream().anyMatch(Vocabulary::isHold)));
    }
    mark("heartbeat", pick(name -> plays(HEARTBEAT, name)));
    writeVariables();
    lines.add("# For live monitoring:");
    lines.add("# kafka: {topics: [plant.tags], format: influx}");
    if (!leftOut.isEmpty()) {
      lines.add("# Left out, as text or as belonging to no unit:");
      leftOut.forEach(name -> lines.add("#   " + name));
    }
    return lines;
  }

  private void writeVariables() {
    lines.add("variables:");
    Set<String> taken = new HashSet<>();
    patterns.forEach(
        (pattern, tags) -> {
          if (tags.values().stream().allMatch(PlantProposal::isNumeric)
              && taken.size() < Limits.VARIABLES) {
            String name = variableName(pattern);
            String unique = name;
            for (int n = 2; !taken.add(unique.toLowerCase(Locale.ROOT)); n++) {
              unique = name + "_" + n;
            }
            lines.add("  " + scalar(unique) + ": " + tagOf(pattern, tags));
          } else {
            leftOut.add(pattern);
          }
        });
  }

  private static boolean isNumeric(TagSummary tag) {
    return tag.numbers() > tag.texts()
        || (tag.texts() > 0
            && tag.examples().stream().allMatch(value -> !Double.isNaN(Vocabulary.onOff(value))));
  }

  private static String variableName(String pattern) {
    int unit = pattern.indexOf(UNIT);
    String after = unit < 0 ? pattern : pattern.substring(unit + UNIT.length());
    String name =
        (after.isEmpty() ? pattern.substring(0, unit) : after)
            .replaceAll("(?i)[./:_](pv|cv|value)$", "")
            .replaceAll("^[./\\\\:_ ]+|[./\\\\:_ ]+$", "");
    return name.isEmpty() ? "value" : name;
  }

  private boolean isEverywhere(String pattern) {
    return patterns.getOrDefault(pattern, Map.of()).size() == units.size();
  }

  private List<String> examples(String pattern) {
    return patterns.getOrDefault(pattern, Map.of()).values().stream()
        .flatMap(tag -> tag.examples().stream())
        .distinct()
        .toList();
  }

  private @Nullable String pick(Predicate<String> fits) {
    return patterns.keySet().stream().filter(fits).findFirst().orElse(null);
  }

  private boolean mark(String key, @Nullable String pattern) {
    Map<String, TagSummary> tags = pattern == null ? null : patterns.remove(pattern);
    if (pattern != null && tags != null) {
      lines.add(key + ": " + tagOf(pattern, tags));
    }
    return tags != null;
  }

  private String tagOf(String pattern, Map<String, TagSummary> tags) {
    return tags.size() == units.size()
        ? scalar(pattern)
        : tags.entrySet().stream()
            .map(tag -> scalar(tag.getKey()) + ": " + scalar(tag.getValue().name()))
            .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String list(List<String> texts) {
    return texts.stream().map(PlantProposal::scalar).collect(Collectors.joining(", ", "[", "]"));
  }

  private static String scalar(String text) {
    return text.matches("[A-Za-z][\\w.]*") ? text : "'" + text.replace("'", "''") + "'";
  }
}
