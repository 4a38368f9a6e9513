package io.frtm.console.web;

import io.frtm.console.store.StoredRun;
import io.frtm.core.data.InputException;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.core.output.RunFolder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The models by id. Each is copied beside the database, so that a batch keeps its band when its
 * model has been replaced.
 */
public final class ModelShelf {
  private static final long SEARCH_MILLIS = 10_000;

  private final Path source;
  private final RunFolder copies;
  private final OptionalDouble unitSeconds;
  private final Map<String, Model> models = new ConcurrentHashMap<>();
  private final Map<Path, Long> readAsOf = new HashMap<>();
  private long searchedAt;

  /**
   * Reads a model, or a folder of them, which is searched again when an unknown id comes up.
   *
   * @param unitSeconds as the job was told, in place of each model's unit of time
   */
  public ModelShelf(Path source, Path dataFolder, OptionalDouble unitSeconds) {
    this.source = source;
    copies = new RunFolder(dataFolder);
    this.unitSeconds = unitSeconds;
    files().forEach(this::read);
  }

  public boolean isEmpty() {
    return models.isEmpty();
  }

  @Nullable Model byId(String id) {
    Model known = models.get(id);
    return known != null ? known : search(id);
  }

  /** Seconds in one unit of a run's times. */
  double unitSeconds(StoredRun run) {
    Model model = byId(run.model);
    return run.timestamps ? 1 : unitSeconds.orElse(model == null ? 1 : model.timeUnitSeconds());
  }

  /** The same; null where times are plain numbers whose unit was never given. */
  @Nullable Double knownUnitSeconds(StoredRun run) {
    double seconds = unitSeconds(run);
    return run.timestamps || seconds != 1 ? seconds : null;
  }

  private synchronized @Nullable Model search(String id) {
    try {
      if (Files.exists(copies.model(id))) {
        read(copies.model(id));
      } else if (System.currentTimeMillis() - searchedAt > SEARCH_MILLIS) {
        searchedAt = System.currentTimeMillis();
        files().forEach(this::read);
      }
    } catch (InputException unusable) {
      // The batch's page says that the console lacks its model.
      return null;
    }
    return models.get(id);
  }

  private List<Path> files() {
    if (!Files.isDirectory(source)) {
      return Files.exists(source) ? List.of(source) : List.of();
    }
    try (Stream<Path> files = Files.list(source)) {
      return files.filter(file -> file.toString().endsWith(".frtm")).toList();
    } catch (IOException failure) {
      throw new InputException(source + " cannot be read: " + failure.getMessage(), failure);
    }
  }

  private void read(Path file) {
    Long changed = file.toFile().lastModified();
    if (changed.equals(readAsOf.put(file, changed))) {
      return;
    }
    Model model = ModelFile.read(file);
    models.put(model.id(), model);
    Path copy = copies.model(model.id());
    try {
      if (!Files.exists(copy)) {
        Files.createDirectories(copy.getParent());
        Path draft = copy.resolveSibling("draft");
        Files.copy(file, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException failure) {
      throw new InputException(copy + " cannot be written: " + failure.getMessage(), failure);
    }
  }
}
