package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import io.frtm.core.model.Model;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.Locations;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The models that new batches may use. Their bytes travel with the job, so a restart does not need
 * the files.
 */
public final class ModelCatalog implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String EXTENSION = ".frtm";
  private static final String ANY_RECIPE = "";

  /** A model file that has been checked. */
  public record Entry(String id, List<String> variables, byte[] bytes) implements Serializable {
    static Entry of(byte[] bytes, String name) {
      Model model = ModelFile.read(bytes, name);
      return new Entry(model.id(), List.copyOf(model.variables()), bytes);
    }
  }

  private final TreeMap<String, Entry> entries = new TreeMap<>();

  private ModelCatalog() {}

  /** Reads one model for all batches, or a folder with {@code <recipe>.frtm} for each recipe. */
  public static ModelCatalog read(String location) {
    ModelCatalog catalog = new ModelCatalog();
    if (!Locations.isFolder(location)) {
      catalog.entries.put(ANY_RECIPE, Entry.of(bytes(location), location));
      return catalog;
    }
    for (org.apache.flink.core.fs.Path file : Locations.list(location)) {
      String name = file.getName();
      if (name.endsWith(EXTENSION)) {
        catalog.entries.put(
            name.substring(0, name.length() - EXTENSION.length()),
            Entry.of(bytes(file.toString()), location + "/" + name));
      }
    }
    if (catalog.entries.isEmpty()) {
      throw new InputException(
          location + ": the folder holds no model; name each one <recipe>" + EXTENSION);
    }
    return catalog;
  }

  /** Whether a batch's recipe picks its model. */
  public boolean byRecipe() {
    return !entries.containsKey(ANY_RECIPE);
  }

  public @Nullable Entry forRecipe(@Nullable String recipe) {
    return entries.get(byRecipe() && recipe != null ? recipe : ANY_RECIPE);
  }

  public Set<String> recipes() {
    return byRecipe() ? Collections.unmodifiableSet(entries.keySet()) : Set.of();
  }

  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** A local file is checked first, so that a large one given by mistake is not read whole. */
  private static byte[] bytes(String location) {
    return Locations.isUri(location)
        ? Locations.read(location)
        : ModelFile.toBytes(ModelFile.read(Path.of(location)));
  }
}
