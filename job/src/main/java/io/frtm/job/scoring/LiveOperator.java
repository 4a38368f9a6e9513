package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.flink.CodecType;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * A {@link LiveScorer} on Flink's keyed state and timers.
 *
 * <p>Each batch id has one timer. Timers run on watermarks, which here are not the samples' times
 * but the wall clock up to which the source has read everything. Being behind therefore makes no
 * batch silent.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState and open before anything else.
final class LiveOperator extends AbstractStreamOperator<Score>
    implements OneInputStreamOperator<Sample, Score>, Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;
  private static final String RUNS = "runs";

  /**
   * Decoded batches take about twice their stored bytes, so the caches fill a fifth of the heap.
   */
  private static final int HEAP_PER_CACHED_BYTE = 10;

  private final ModelCatalog catalog;
  private final Policy policy;

  private transient boolean restored;
  private transient ListState<SavedModel> savedModels;
  private transient ValueState<Packed> stored;
  private transient HistoryPages pages;
  private transient RunCache cache;
  private transient ModelRegistry models;
  private transient ModelCustody custody;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient LiveScorer live;

  LiveOperator(ModelCatalog catalog, Policy policy) {
    this.catalog = catalog;
    this.policy = policy;
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    restored = context.isRestored();
    KeyedStateStore keyed = context.getKeyedStateStore();
    stored = keyed.getState(new ValueStateDescriptor<>(RUNS, Packed.TYPE));
    pages =
        HistoryPages.in(
            keyed.getMapState(new MapStateDescriptor<>("pages", Types.LONG, Packed.TYPE)));
    savedModels =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>("models", new CodecType<>(new SavedModel.Bytes())));
  }

  @Override
  public void open() throws Exception {
    super.open();
    Map<String, SharedModel> current = catalog.models(getRuntimeContext());
    Map<String, SharedModel> saved = new HashMap<>();
    savedModels.get().forEach(model -> saved.put(model.model().id(), model.model()));
    TaskInfo task = getRuntimeContext().getTaskInfo();
    models = new ModelRegistry(catalog, current);
    custody =
        new ModelCustody(current, saved, task, getRuntimeContext().getGlobalAggregateManager());
    cache = new RunCache(stored, cacheBytes(task));
    timers = getInternalTimerService("deadlines", VoidNamespaceSerializer.INSTANCE, this);
    BatchScorer scorer =
        new BatchScorer(models, policy, pages, getMetricGroup(), Outputs.of(output));
    live = new LiveScorer(scorer, models, policy, now());
    if (restored) {
      try {
        resume(scorer, saved);
      } catch (InputException incompatible) {
        throw new SuppressRestartsException(incompatible);
      }
    }
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    cache.flush(this::setCurrentKey);
    savedModels.update(custody.save(context.getCheckpointId(), models));
  }

  @Override
  public void notifyCheckpointComplete(long checkpoint) throws Exception {
    super.notifyCheckpointComplete(checkpoint);
    custody.completed(checkpoint);
  }

  @Override
  public void processElement(StreamRecord<Sample> element) throws Exception {
    long now = now();
    BatchRuns runs = cache.take(element.getValue().batchId());
    live.accept(ArrivedSample.of(element, now), runs, now);
    setTimer(runs);
    cache.release(runs);
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    BatchRuns runs = cache.take(timer.getKey());
    if (timer.getTimestamp() == runs.timerAt) {
      runs.timerAt = BatchRuns.NO_TIMER;
    }
    // A job that is stopped with --drain says nothing about its batches.
    if (timers.currentWatermark() != Long.MAX_VALUE) {
      live.expire(runs, timers.currentWatermark(), now());
      setTimer(runs);
    }
    cache.release(runs);
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("no timer is set on processing time");
  }

  /** Counts the batches of each model, and sets the timers that a drain or new options call for. */
  private void resume(BatchScorer scorer, Map<String, SharedModel> saved) throws Exception {
    KeyedStateBackend<String> backend = getKeyedStateBackend();
    DataOutputSerializer buffer = new DataOutputSerializer(4096);
    new VersionOneState(getKeyedStateStore(), backend)
        .moveTo(runs -> stored.update(runs.pack(buffer)), pages, timers);
    for (String batchId : StateKeys.of(backend, RUNS)) {
      setCurrentKey(batchId);
      BatchRuns runs = BatchRuns.unpack(batchId, stored.value());
      for (RunningBatch batch : runs.running) {
        models.acquire(models.resume(batch.model, saved));
        scorer.requireReplayable(batchId, batch);
      }
      if (setTimer(runs)) {
        stored.update(runs.pack(buffer));
      }
    }
  }

  /** A timer that is too early is left to fire and set again then, which spares most samples. */
  private boolean setTimer(BatchRuns runs) {
    long deadline = live.deadline(runs);
    if (deadline >= runs.timerAt) {
      return false;
    }
    if (runs.timerAt != BatchRuns.NO_TIMER) {
      timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, runs.timerAt);
    }
    timers.registerEventTimeTimer(VoidNamespace.INSTANCE, deadline);
    runs.timerAt = deadline;
    return true;
  }

  private long cacheBytes(TaskInfo task) {
    int tasks = task.getNumberOfParallelSubtasks();
    int slots =
        getRuntimeContext()
            .getTaskManagerRuntimeInfo()
            .getConfiguration()
            .getOptional(TaskManagerOptions.NUM_TASK_SLOTS)
            .orElse(tasks);
    return Runtime.getRuntime().maxMemory() / HEAP_PER_CACHED_BYTE / Math.min(tasks, slots);
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }
}
