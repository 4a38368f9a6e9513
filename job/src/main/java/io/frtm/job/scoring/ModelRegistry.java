package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One task's models: those of the catalog, and retired ones for as long as a batch runs on them.
 *
 * <p>Every checkpoint holds the models themselves, because the job that restores it may have others
 * in its catalog and the old files may be gone.
 */
final class ModelRegistry {
  private final ModelCatalog catalog;
  private final Map<String, LoadedModel> current = new TreeMap<>();
  private final Map<String, LoadedModel> retired = new ConcurrentHashMap<>();

  ModelRegistry(ModelCatalog catalog) {
    this.catalog = catalog;
    for (ModelCatalog.Entry entry : catalog.entries()) {
      current.computeIfAbsent(entry.id(), id -> new LoadedModel(entry.bytes(), "model " + id));
    }
  }

  /** Takes the models of a checkpoint. Count the running batches, then {@link #dropUnused}. */
  void restore(Iterable<SavedModel> saved) {
    for (SavedModel model : saved) {
      if (!current.containsKey(model.id())) {
        retired.computeIfAbsent(
            model.id(), id -> new LoadedModel(model.bytes(), "the saved model " + id));
      }
    }
  }

  /** This task's part of a checkpoint. Each model of the catalog is saved by one task only. */
  List<SavedModel> save(int task, int tasks) {
    List<SavedModel> saved = new ArrayList<>();
    int position = 0;
    for (LoadedModel model : current.values()) {
      if (position++ % tasks == task) {
        saved.add(new SavedModel(model.id(), model.bytes));
      }
    }
    retired.forEach((id, model) -> saved.add(new SavedModel(id, model.bytes)));
    return saved;
  }

  /** The model for a new batch, or null if the catalog has none. */
  @Nullable LoadedModel forRecipe(@Nullable String recipe) {
    ModelCatalog.Entry entry = catalog.forRecipe(recipe);
    return entry == null ? null : current.get(entry.id());
  }

  LoadedModel byId(String id) {
    LoadedModel model = current.get(id);
    model = model == null ? retired.get(id) : model;
    if (model == null) {
      throw new InputException("a running batch uses model " + id + ", which was not saved");
    }
    return model;
  }

  void acquire(LoadedModel model) {
    model.batches++;
  }

  void release(LoadedModel model) {
    if (--model.batches == 0) {
      retired.remove(model.id());
    }
  }

  void dropUnused() {
    retired.values().removeIf(model -> model.batches == 0);
  }

  int retiredModels() {
    return retired.size();
  }

  int runningBatches() {
    return Stream.concat(current.values().stream(), retired.values().stream())
        .mapToInt(model -> model.batches)
        .sum();
  }
}
