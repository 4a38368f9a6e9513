package io.frtm.job.scoring;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * Keeps running batches decoded, and writes those that have changed to the state at a checkpoint.
 * What does not fit is decoded and written for each sample. Nothing is evicted to make room:
 * batches report in turn, so the one used longest ago is the one needed next.
 */
final class RunCache {
  private static final int FIRST_GUESS_BYTES = 4096;

  private final ValueState<Packed> state;
  private final long capacityBytes;
  private final Map<String, Cached> cached = new HashMap<>();
  private final DataOutputSerializer buffer = new DataOutputSerializer(FIRST_GUESS_BYTES);
  private List<Cached> changed = new ArrayList<>();
  private long bytes;

  private static final class Cached {
    final BatchRuns runs;
    int bytes;
    boolean changed;

    Cached(BatchRuns runs) {
      this.runs = runs;
    }
  }

  /** The capacity is counted in stored bytes. */
  RunCache(ValueState<Packed> state, long capacityBytes) {
    this.state = state;
    this.capacityBytes = capacityBytes;
  }

  /** The runs of the current key, to be changed and then given to {@link #release}. */
  BatchRuns take(String batchId) throws IOException {
    Cached entry = cached.get(batchId);
    if (entry == null) {
      Packed packed = state.value();
      BatchRuns runs = packed == null ? new BatchRuns(batchId) : BatchRuns.unpack(batchId, packed);
      if (bytes >= capacityBytes) {
        return runs;
      }
      entry = new Cached(runs);
      cached.put(batchId, entry);
      resize(entry, packed == null ? FIRST_GUESS_BYTES : packed.bytes().length);
    }
    if (!entry.changed) {
      entry.changed = true;
      changed.add(entry);
    }
    return entry.runs;
  }

  void release(BatchRuns runs) throws IOException {
    Cached entry = cached.get(runs.batchId);
    if (entry == null || runs.running.isEmpty()) {
      write(runs);
      if (entry != null) {
        drop(entry);
      }
    }
  }

  /** Brings the state up to date, and leaves any key as the current one. */
  void flush(Consumer<String> setCurrentKey) throws IOException {
    for (Cached entry : changed) {
      if (entry.changed) {
        entry.changed = false;
        setCurrentKey.accept(entry.runs.batchId);
        resize(entry, write(entry.runs));
        if (bytes > capacityBytes + capacityBytes / 8) {
          drop(entry);
        }
      }
    }
    changed = new ArrayList<>();
  }

  private int write(BatchRuns runs) throws IOException {
    if (runs.isEmpty()) {
      state.clear();
      return 0;
    }
    Packed packed = runs.pack(buffer);
    state.update(packed);
    return packed.bytes().length;
  }

  private void resize(Cached entry, int size) {
    bytes += size - entry.bytes;
    entry.bytes = size;
  }

  private void drop(Cached entry) {
    resize(entry, 0);
    entry.changed = false;
    cached.remove(entry.runs.batchId);
  }
}
