package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One task's models: those of the catalog, and retired ones for as long as a batch runs on them.
 */
final class ModelRegistry {
  private final ModelCatalog catalog;
  private final Map<String, SharedModel> current;

  /** Concurrent, because metrics are read from another thread. */
  private final Map<String, LoadedModel> loaded = new ConcurrentHashMap<>();

  ModelRegistry(ModelCatalog catalog, Map<String, SharedModel> current) {
    this.catalog = catalog;
    this.current = current;
  }

  ModelCatalog catalog() {
    return catalog;
  }

  /** The model for a new batch, or null if the catalog has none. */
  @Nullable LoadedModel forRecipe(@Nullable String recipe) {
    ModelCatalog.Entry entry = catalog.forRecipe(recipe);
    return entry == null ? null : load(entry.id(), current);
  }

  /** The model of a batch that was running when the job was saved with these models. */
  LoadedModel resume(String id, Map<String, SharedModel> saved) {
    return load(id, current.containsKey(id) ? current : saved);
  }

  /** The model of a running batch. */
  LoadedModel of(RunningBatch batch) {
    return load(batch.model, current);
  }

  void acquire(LoadedModel model) {
    model.batches++;
  }

  void release(LoadedModel model) {
    if (--model.batches == 0 && !current.containsKey(model.id())) {
      loaded.remove(model.id());
    }
  }

  boolean uses(String id) {
    return loaded.containsKey(id);
  }

  int retiredModels() {
    return (int) loaded.keySet().stream().filter(id -> !current.containsKey(id)).count();
  }

  int runningBatches() {
    return loaded.values().stream().mapToInt(model -> model.batches).sum();
  }

  private LoadedModel load(String id, Map<String, SharedModel> files) {
    LoadedModel model = loaded.get(id);
    if (model == null) {
      SharedModel file = files.get(id);
      if (file == null) {
        throw new InputException("a running batch uses model " + id + ", which was not saved");
      }
      model = new LoadedModel(file);
      loaded.put(id, model);
    }
    return model;
  }
}
