package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A pass as a job's tasks get it. To a cluster it is shipped. Tasks in the client's own JVM look it
 * up and hand their results back, since copying those takes a good part of a short job.
 */
final class Assignment<V extends Serializable> implements Serializable, AutoCloseable {
  private static final long serialVersionUID = 1L;
  private static final Map<UUID, Assignment<?>> IN_THIS_JVM = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final @Nullable Pass<TrainingBatch, V, ?> shipped;
  private final transient Pass<TrainingBatch, V, ?> kept;
  private final transient Queue<ReduceGroups.Reduced> results = new ConcurrentLinkedQueue<>();

  Assignment(Pass<TrainingBatch, V, ?> pass, boolean ship) {
    shipped = ship ? pass : null;
    kept = pass;
    if (!ship) {
      IN_THIS_JVM.put(id, this);
    }
  }

  boolean isShipped() {
    return shipped != null;
  }

  Pass<TrainingBatch, V, ?> pass() {
    return shipped != null ? shipped : original().kept;
  }

  /** Where the results of one that is not shipped go. */
  Queue<ReduceGroups.Reduced> results() {
    return original().results;
  }

  @Override
  public void close() {
    IN_THIS_JVM.remove(id);
  }

  @SuppressWarnings("unchecked") // This is a copy of it.
  private Assignment<V> original() {
    return (Assignment<V>) Objects.requireNonNull(IN_THIS_JVM.get(id));
  }
}
