package io.frtm.console.report;

import io.frtm.console.view.Batch;
import io.frtm.console.view.BatchOnUnit;
import io.frtm.console.view.ScorePoint;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;

/** A run's folder, read into a bounded number of points for each batch. */
final class ReportedRun {
  /** The numbers that the batches' curves share between them, at about four bytes each. */
  private static final long NUMBER_BUDGET = 2_500_000;

  private static final int FEWEST_POINTS = 40;

  /** The worst batches keep all their points, however many others there are. */
  private static final int IN_FULL = 50;

  private static final int COLUMNS_BESIDE_VARIABLES = 9;

  private final RunFolder folder;
  private final Map<BatchOnUnit, List<Batch>> uses = new LinkedHashMap<>();
  private final SortedMap<String, Model> models = new TreeMap<>();
  private final Rejections rejections = new Rejections();
  private final List<String> notes = new ArrayList<>();
  private final List<Notice> notices = new ArrayList<>();
  private List<Batch> batches = List.of();

  private ReportedRun(RunFolder folder) {
    this.folder = folder;
  }

  static ReportedRun read(RunFolder folder) {
    ReportedRun run = new ReportedRun(folder);
    if (folder.has(RunFolder.SCORES)) {
      // Otherwise the missing scores are the error to give.
      folder.forEachEvent(run::add);
    }
    run.forEachScore(
        (batch, score) -> {
          batch.count(ScorePoint.of(score));
          batch.note(score);
        });
    run.batches =
        run.uses.values().stream().flatMap(List::stream).sorted(Batch.WORST_FIRST).toList();
    run.readModels();
    run.readCurves();
    run.readRejections();
    folder.forEachNotice(run.notices::add);
    return run;
  }

  /** Worst first. */
  List<Batch> batches() {
    return batches;
  }

  SortedMap<String, Model> models() {
    return models;
  }

  Rejections rejections() {
    return rejections;
  }

  List<Notice> notices() {
    return notices;
  }

  /** What the report lacks, and why. */
  List<String> notes() {
    return notes;
  }

  /** Seconds in one unit of a batch's times. */
  double unitSeconds(Batch batch) {
    return batch.unitSeconds(models.get(batch.model()));
  }

  private void add(Event event) {
    BatchOnUnit name = BatchOnUnit.of(event.batchId(), event.situation());
    List<Batch> known = usesOf(name);
    if (known.get(known.size() - 1).hasEnded()) {
      known.add(new Batch(name, known.size() + 1));
    }
    known.get(known.size() - 1).add(event);
  }

  private List<Batch> usesOf(BatchOnUnit name) {
    return uses.computeIfAbsent(name, key -> new ArrayList<>(List.of(new Batch(name, 1))));
  }

  /**
   * Hands each score to its batch. A clock that goes back after an end begins the id's next use.
   */
  private void forEachScore(BiConsumer<Batch, Score> action) {
    record Place(Batch batch, double elapsed) {}
    Map<BatchOnUnit, Place> places = new HashMap<>();
    folder.forEachScore(
        score -> {
          BatchOnUnit name = BatchOnUnit.of(score.batchId(), score.assessment().situation());
          List<Batch> known = usesOf(name);
          Place place = places.get(name);
          Batch batch = place == null ? known.get(0) : place.batch;
          if (place != null && score.elapsed() < place.elapsed && batch.hasEnded()) {
            if (known.size() == batch.use) {
              known.add(new Batch(name, batch.use + 1));
            }
            batch = known.get(batch.use);
          }
          places.put(name, new Place(batch, score.elapsed()));
          action.accept(batch, score);
        });
  }

  private void readModels() {
    Set<String> absent = new TreeSet<>();
    for (String id :
        batches.stream().flatMap(batch -> batch.models().stream()).distinct().toList()) {
      if (Files.exists(folder.model(id))) {
        models.put(id, ModelFile.read(folder.model(id)));
      } else {
        absent.add(RunFolder.modelName(id));
      }
    }
    if (!absent.isEmpty()) {
      notes.add(
          "The folder lacks " + Texts.list(absent) + ", so its envelopes and band are not drawn.");
    }
  }

  private void readCurves() {
    int variables =
        models.values().stream().mapToInt(model -> model.variables().size()).max().orElse(0);
    long share =
        NUMBER_BUDGET / Math.max(1, batches.size()) / (variables + COLUMNS_BESIDE_VARIABLES);
    int points = (int) Math.max(FEWEST_POINTS, Math.min(Batch.MOST_POINTS, share));
    for (int rank = 0; rank < batches.size(); rank++) {
      batches.get(rank).limitPoints(rank < IN_FULL ? Batch.MOST_POINTS : points);
    }
    forEachScore((batch, score) -> batch.draw(ScorePoint.of(score)));
    if (!folder.has(RunFolder.TRACES)) {
      notes.add(
          "The folder lacks " + RunFolder.TRACES + ", so the batches' variables are not drawn.");
      return;
    }
    folder.forEachTrace(this::add);
  }

  private void add(BatchTrace trace) {
    for (Batch batch : uses.getOrDefault(BatchOnUnit.of(trace), List.of())) {
      if (!batch.hasTrace()) {
        batch.draw(trace, models.get(trace.model()));
        if (batches.subList(0, Math.min(IN_FULL, batches.size())).contains(batch)) {
          batch.foresee(trace, models.get(trace.model()));
        }
        return;
      }
    }
  }

  private void readRejections() {
    if (folder.has(RunFolder.REJECTED)) {
      folder.forEachRejection(rejections::add);
    }
    Set<String> listed =
        uses.keySet().stream().map(BatchOnUnit::batchId).collect(Collectors.toSet());
    List<String> lost = rejections.batchIds().stream().filter(id -> !listed.contains(id)).toList();
    if (!lost.isEmpty()) {
      notes.add("Not in the list, because all their rows were rejected: " + Texts.list(lost) + ".");
    }
  }
}
