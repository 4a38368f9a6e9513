package io.frtm.console.report;

import io.frtm.console.view.ChartPoints;
import io.frtm.console.view.Trace;
import io.frtm.core.data.BatchTrace;
import io.frtm.core.data.Event;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** A run's folder, read into a bounded number of points for each batch. */
final class Run {
  /** The numbers that the batches' curves share between them, at about four bytes each. */
  private static final long NUMBER_BUDGET = 2_500_000;

  private static final int MOST_POINTS = 512;
  private static final int FEWEST_POINTS = 40;

  /** The worst batches keep all their points, however many others there are. */
  private static final int IN_FULL = 50;

  private static final int COLUMNS_BESIDE_VARIABLES = 9;

  private final RunFolder folder;
  private final Map<String, List<Batch>> uses = new HashMap<>();
  private final SortedMap<String, Model> models = new TreeMap<>();
  private final Rejections rejections = new Rejections();
  private final List<String> notes = new ArrayList<>();
  private List<Batch> batches = List.of();

  private Run(RunFolder folder) {
    this.folder = folder;
  }

  static Run read(RunFolder folder) {
    Run run = new Run(folder);
    if (folder.has(RunFolder.SCORES)) {
      // Otherwise the missing scores are the error to give.
      folder.forEachEvent(run::add);
    }
    run.forEachScore(Batch::add);
    run.batches =
        run.uses.values().stream().flatMap(List::stream).sorted(Batch.WORST_FIRST).toList();
    run.readModels();
    run.readCurves();
    run.readRejections();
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

  /** What the report lacks, and why. */
  List<String> notes() {
    return notes;
  }

  /** Seconds in one unit of a batch's times. */
  double unitSeconds(Batch batch) {
    if (batch.trace != null) {
      return batch.trace.measured().unitSeconds();
    }
    Model model = models.get(batch.model());
    return batch.timestamps || model == null ? 1 : model.timeUnitSeconds();
  }

  private void add(Event event) {
    List<Batch> known = usesOf(event.batchId());
    if (known.get(known.size() - 1).endedBy != null) {
      known.add(new Batch(event.batchId(), known.size() + 1));
    }
    known.get(known.size() - 1).add(event);
  }

  private List<Batch> usesOf(String id) {
    return uses.computeIfAbsent(id, key -> new ArrayList<>(List.of(new Batch(id, 1))));
  }

  /**
   * Hands each score to its batch. A clock that goes back after an end begins the id's next use.
   */
  private void forEachScore(BiConsumer<Batch, Score> action) {
    record Place(Batch batch, double elapsed) {}
    Map<String, Place> places = new HashMap<>();
    folder.forEachScore(
        score -> {
          List<Batch> known = usesOf(score.batchId());
          Place place = places.get(score.batchId());
          Batch batch = place == null ? known.get(0) : place.batch;
          if (place != null && score.elapsed() < place.elapsed && batch.endedBy != null) {
            if (known.size() == batch.use) {
              known.add(new Batch(batch.id, batch.use + 1));
            }
            batch = known.get(batch.use);
          }
          places.put(batch.id, new Place(batch, score.elapsed()));
          action.accept(batch, score);
        });
  }

  private void readModels() {
    Set<String> absent = new TreeSet<>();
    for (String id : batches.stream().flatMap(batch -> batch.models.stream()).distinct().toList()) {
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
    int points = (int) Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, share));
    for (int rank = 0; rank < batches.size(); rank++) {
      Batch batch = batches.get(rank);
      batch.points =
          new ChartPoints(
              batch.samples(), batch.first, batch.last, rank < IN_FULL ? MOST_POINTS : points);
    }
    forEachScore((batch, score) -> batch.points.add(score));
    if (!folder.has(RunFolder.TRACES)) {
      notes.add(
          "The folder lacks " + RunFolder.TRACES + ", so the batches' variables are not drawn.");
      return;
    }
    folder.forEachTrace(this::add);
  }

  private void add(BatchTrace trace) {
    for (Batch batch : uses.getOrDefault(trace.batchId(), List.of())) {
      if (batch.trace == null) {
        batch.trace =
            Trace.of(trace, batch.samples(), models.get(trace.model()), batch.points.most());
        return;
      }
    }
  }

  private void readRejections() {
    if (folder.has(RunFolder.REJECTED)) {
      folder.forEachRejection(rejections::add);
    }
    List<String> lost = rejections.batchIds().stream().filter(id -> !uses.containsKey(id)).toList();
    if (!lost.isEmpty()) {
      notes.add("Not in the list, because all their rows were rejected: " + Texts.list(lost) + ".");
    }
  }
}
