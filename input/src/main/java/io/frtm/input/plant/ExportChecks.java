package io.frtm.input.plant;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.options.RejectionTally;
import io.frtm.input.plant.TagUse.Purpose;
import io.frtm.input.tag.TagFiles;
import io.frtm.input.tag.TagSummary;
import io.frtm.input.text.VariableNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the user where a plant file and the tag files do not fit each other. */
final class ExportChecks {
  private final PlantFile plant;
  private final TagFiles files;
  private final ReadOptions options;
  private final @Nullable BatchSchedule schedule;
  private final Map<TagUse, List<String>> named;
  private final Set<TagUse> found = new HashSet<>();
  private final List<String> unnamed = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean tellsUnitsApart;

  ExportChecks(
      PlantFile plant, TagFiles files, ReadOptions options, @Nullable BatchSchedule schedule) {
    this.plant = plant;
    this.files = files;
    this.options = options;
    this.schedule = schedule;
    named = plant.tags().byUse();
    for (TagSummary tag : files.tags()) {
      List<TagUse> uses = plant.tags().findInFile(tag.name());
      found.addAll(uses);
      tellsUnitsApart |= uses.stream().map(TagUse::unit).distinct().count() == 1;
      if (uses.isEmpty()) {
        unnamed.add(tag.name());
      } else if (uses.stream().anyMatch(use -> use.purpose() == Purpose.VARIABLE)) {
        noteUnknownStates(tag);
      }
    }
  }

  /** Throws if no unit has a tag that is needed. Returns the variables that some unit has. */
  List<String> requireTags() {
    for (Purpose marker : List.of(Purpose.BATCH_ID, Purpose.ACTIVE)) {
      if (schedule == null && plant.has(marker)) {
        require(use -> use.purpose() == marker);
      }
    }
    List<String> all = plant.variables();
    List<String> asked = options.variables().isEmpty() ? all : options.variables();
    int[] positions = VariableNames.positionsDespiteUnits(asked, all);
    boolean required = options.variables().isEmpty() || options.variablesRequired();
    for (int i = 0; required && i < positions.length; i++) {
      if (positions[i] < 0) {
        throw new InputException(
            "%s: the variable %s is needed, but the plant file has only %s"
                .formatted(plant.name(), Texts.quote(asked.get(i)), Texts.list(all)));
      }
      String variable = all.get(positions[i]);
      require(use -> use.variable().equals(variable));
    }
    if (!tellsUnitsApart && !found.isEmpty()) {
      throw new InputException(
          plant.name()
              + ": every tag would belong to several units. Put {unit} in their names or, if the"
              + " files have a column of units, give --tag-column UNIT,TAG");
    }
    Set<String> present = found.stream().map(TagUse::variable).collect(Collectors.toSet());
    return all.stream().filter(present::contains).toList();
  }

  /** Throws if no batch has a sample. */
  List<String> notes(List<CutBatch> batches, RejectionTally rejections) {
    if (batches.stream().allMatch(batch -> batch.samples() == 0)) {
      rejections.requireMostlyReadable(files.rows() - rejections.total());
      throw new InputException(
          schedule == null
              ? "no variable is read while a batch runs; check batch_id, idle and active in "
                  + plant.name()
              : "no variable is read between a start and an end of --batches; check their units,"
                  + " dates and zone");
    }
    noteAbsentTags();
    if (!unnamed.isEmpty()) {
      notes.add("note: not in the plant file, so not read: " + Texts.list(unnamed));
    }
    Set<String> empty = new LinkedHashSet<>();
    batches.stream()
        .filter(batch -> batch.samples() == 0 && batch.startSeen())
        .forEach(batch -> empty.add(batch.id()));
    if (schedule != null) {
      Set<String> reached = batches.stream().map(CutBatch::id).collect(Collectors.toSet());
      schedule.spans().stream()
          .map(BatchSchedule.BatchSpan::id)
          .filter(id -> !reached.contains(id))
          .forEach(empty::add);
    }
    note("warning: no variable is read during", List.copyOf(empty), "");
    note(
        "note: the files do not show the start of",
        ids(batches, batch -> !batch.startSeen()),
        plant.sampling().skipUnseenStart()
            ? ", so that is left out"
            : "; if that was earlier, set unseen_start: skip in the plant file");
    note(
        "note: the files stop during",
        ids(batches, batch -> !batch.ended() && batch.samples() > 0),
        "; if there is more to come, give train --exclude or monitor --still-running");
    return notes;
  }

  private void require(Predicate<TagUse> needed) {
    if (found.stream().noneMatch(needed)) {
      List<TagUse> uses = named.keySet().stream().filter(needed).toList();
      throw new InputException(
          "%s: the files have no tag for %s. Expected %s; they have %s"
              .formatted(
                  plant.name(),
                  uses.get(0).label(),
                  Texts.list(uses.stream().map(this::usualName).distinct().toList()),
                  Texts.list(
                      unnamed.isEmpty()
                          ? files.tags().stream().map(TagSummary::name).toList()
                          : unnamed)));
    }
  }

  private void noteAbsentTags() {
    Set<String> heard = found.stream().map(TagUse::unit).collect(Collectors.toSet());
    List<String> silent = plant.units().stream().filter(unit -> !heard.contains(unit)).toList();
    note("note: the files have no tags of", silent, "");
    List<String> absent =
        named.keySet().stream()
            .filter(use -> heard.contains(use.unit()) && !found.contains(use))
            .filter(
                use ->
                    schedule == null
                        || (use.purpose() != Purpose.BATCH_ID && use.purpose() != Purpose.ACTIVE))
            .map(this::usualName)
            .distinct()
            .toList();
    note("warning: the plant file names tags that the files lack:", absent, "");
  }

  private void noteUnknownStates(TagSummary tag) {
    TagInterpreter interpreter = new TagInterpreter(plant, options);
    List<String> unknown = tag.examples().stream().filter(interpreter::isUnknownState).toList();
    if (tag.texts() > 0) {
      note(
          "warning: the tag " + Texts.quote(tag.name()) + " has text that counts as a gap:",
          unknown,
          "; states can be given numbers in the plant file");
    }
  }

  private String usualName(TagUse use) {
    return named.getOrDefault(use, List.of("")).get(0);
  }

  private static List<String> ids(List<CutBatch> batches, Predicate<CutBatch> chosen) {
    return batches.stream().filter(chosen).map(CutBatch::id).toList();
  }

  private void note(String before, List<String> names, String after) {
    if (!names.isEmpty()) {
      notes.add(before + " " + Texts.list(names) + after);
    }
  }
}
