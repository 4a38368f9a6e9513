package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import io.frtm.core.model.ModelFile;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.Locations;
import io.frtm.input.options.ModelNeeds;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.flink.api.common.cache.DistributedCache;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.graph.StreamGraph;
import org.apache.flink.util.FileUtils;
import org.apache.flink.util.function.FunctionWithException;
import org.jspecify.annotations.Nullable;

/**
 * The models that new batches may use. The bytes that were read travel with the job, so a restart
 * does not need the files.
 */
public final class ModelCatalog implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String EXTENSION = ".frtm";
  private static final String ANY_RECIPE = "";
  private static final long USUAL_FILE_BYTES = 64L << 20;

  /** Those of the jobs that run in this JVM, once for each job. */
  private static final Queue<ModelCatalog> IN_USE = new ConcurrentLinkedQueue<>();

  /** A model file that has been checked. */
  public record Entry(String id, ModelNeeds needs) implements Serializable {}

  private final TreeMap<String, Entry> entries = new TreeMap<>();

  /** Only where the files were read. Flink would copy them once for each task, and more. */
  private final transient Map<String, SharedModel> files = new TreeMap<>();

  private ModelCatalog() {}

  /** Reads one model for all batches, or a folder with {@code <recipe>.frtm} for each recipe. */
  public static ModelCatalog read(String location) {
    ModelCatalog catalog = new ModelCatalog();
    if (!Locations.isFolder(location)) {
      catalog.add(ANY_RECIPE, location, location);
      return catalog;
    }
    for (org.apache.flink.core.fs.Path file : Locations.list(location)) {
      String name = file.getName();
      if (name.endsWith(EXTENSION)) {
        String recipe = name.substring(0, name.length() - EXTENSION.length());
        catalog.add(recipe, file.toString(), location + "/" + name);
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

  public long totalBytes() {
    return files.values().stream().mapToLong(SharedModel::length).sum();
  }

  /** The file as it was read. */
  public byte[] bytes(Entry entry) {
    return Objects.requireNonNull(files.get(entry.id())).bytes();
  }

  /**
   * Starts a job that uses these models, and hands the cluster their files.
   *
   * @param execute {@code env::execute} or {@code env::executeAsync}
   */
  public <T> T submit(
      StreamExecutionEnvironment env,
      String jobName,
      FunctionWithException<StreamGraph, T, Exception> execute)
      throws Exception {
    StreamGraph job = env.getStreamGraph();
    job.setJobName(jobName);
    if (EmbeddedFlink.runs(env)) {
      return holdingModels(job, execute);
    }
    Path folder = Files.createTempDirectory("frtm-models-");
    try {
      for (SharedModel model : files.values()) {
        Path file = Files.write(folder.resolve(model.id()), model.bytes());
        job.addUserArtifact(
            artifact(model.id()),
            new DistributedCache.DistributedCacheEntry(
                Locations.path(file.toString()).toString(), false));
      }
      return execute.apply(job);
    } finally {
      FileUtils.deleteDirectoryQuietly(folder.toFile());
    }
  }

  /** The models by id, where the files were read. */
  Map<String, SharedModel> models() {
    return files;
  }

  /** The models by id, in a task of a job that {@link #submit} started. */
  Map<String, SharedModel> models(RuntimeContext task) throws IOException {
    Map<String, SharedModel> models = new TreeMap<>();
    for (Entry entry : entries.values()) {
      String name = artifact(entry.id());
      SharedModel.Fetch fetch =
          () -> Files.readAllBytes(task.getDistributedCache().getFile(name).toPath());
      models.put(entry.id(), SharedModel.of(entry.id(), fetch));
    }
    return models;
  }

  /** Tasks in this JVM find the models in it. Flink would take 5 s to clear away files. */
  private <T> T holdingModels(
      StreamGraph job, FunctionWithException<StreamGraph, T, Exception> execute) throws Exception {
    IN_USE.add(this);
    CompletableFuture<?> end = CompletableFuture.completedFuture(null);
    try {
      T result = execute.apply(job);
      end = result instanceof JobClient running ? running.getJobExecutionResult() : end;
      return result;
    } finally {
      var unused = end.whenComplete((done, failure) -> IN_USE.remove(this));
    }
  }

  private void add(String recipe, String location, String name) {
    if (!Locations.isUri(location) && new File(location).length() > USUAL_FILE_BYTES) {
      // Refuses a large file given by mistake by its first bytes.
      ModelFile.read(Path.of(location));
    }
    SharedModel file = SharedModel.parse(Locations.read(location), name);
    files.put(file.id(), file);
    entries.put(recipe, new Entry(file.id(), ModelNeeds.of(file.model())));
  }

  private static String artifact(String id) {
    return "model-" + id;
  }
}
