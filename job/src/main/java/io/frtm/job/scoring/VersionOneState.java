package io.frtm.job.scoring;

import io.frtm.flink.CodecType;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.streaming.api.operators.InternalTimerService;

/**
 * The keyed state of savepoints of format 1: for each id a batch with a list of rows, or a mark
 * that it has ended. It is moved into today's form on restore, and stays empty from then on.
 */
final class VersionOneState {
  private static final String BATCH = "batch";
  private static final String ENDED = "ended";

  private final KeyedStateStore store;
  private final KeyedStateBackend<String> backend;

  /** Takes the runs of the current key. */
  interface Destination {
    void accept(BatchRuns runs) throws IOException;
  }

  VersionOneState(KeyedStateStore store, KeyedStateBackend<String> backend) {
    this.store = store;
    this.backend = backend;
  }

  void moveTo(
      Destination destination, HistoryPages pages, InternalTimerService<VoidNamespace> timers)
      throws Exception {
    // RocksDB lists the keys of a state only once that is registered.
    ValueState<RunningBatch> batch =
        store.getState(
            new ValueStateDescriptor<>(BATCH, new CodecType<>(new RunningBatch.Bytes())));
    ListState<double[]> rows =
        store.getListState(
            new ListStateDescriptor<>("history", new CodecType<>(new History.RowBytes())));
    ValueState<Boolean> ended = store.getState(new ValueStateDescriptor<>(ENDED, Types.BOOLEAN));
    for (String batchId : StateKeys.of(backend, BATCH)) {
      backend.setCurrentKey(batchId);
      BatchRuns runs = new BatchRuns(batchId);
      runs.begun = 1;
      runs.running.add(batch.value());
      runs.running.get(0).history.adopt(rows.get(), pages);
      destination.accept(runs);
      batch.clear();
      rows.clear();
    }
    List<String> endedIds = StateKeys.of(backend, ENDED);
    Map<String, Long> forgetAt = new HashMap<>();
    if (!endedIds.isEmpty()) {
      timers.forEachEventTimeTimer((none, time) -> forgetAt.put(backend.getCurrentKey(), time));
    }
    for (String batchId : endedIds) {
      backend.setCurrentKey(batchId);
      BatchRuns runs = new BatchRuns(batchId);
      long time = forgetAt.getOrDefault(batchId, 0L);
      runs.ended.add(new BatchRuns.EndMarker(null, time, time));
      destination.accept(runs);
      ended.clear();
    }
  }
}
