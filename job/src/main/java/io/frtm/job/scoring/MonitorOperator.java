package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Score;
import io.frtm.core.data.Texts;
import io.frtm.flink.CodecType;
import io.frtm.input.options.Reasons;
import io.frtm.input.text.VariableNames;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.flink.api.common.TaskInfo;
import org.apache.flink.api.common.state.KeyedStateStore;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.OperatorAttributes;
import org.apache.flink.streaming.api.operators.OperatorAttributesBuilder;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows each batch from its first sample to its end.
 *
 * <p>A key has either a running batch with its history, or the marker of an ended one, and in both
 * cases one timer. Timers run on watermarks, which here are not the samples' times but the wall
 * clock up to which the source has read everything. A backlog therefore makes no batch silent.
 */
@SuppressWarnings("NullAway.Init") // Flink calls initializeState and open before anything else.
final class MonitorOperator extends AbstractStreamOperator<Score>
    implements OneInputStreamOperator<Sample, Score>, Triggerable<String, VoidNamespace> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(MonitorOperator.class);

  private final ModelCatalog catalog;
  private final Policy policy;

  private transient ModelRegistry models;
  private transient ListState<SavedModel> savedModels;
  private transient ValueState<RunningBatch> running;
  private transient ListState<double[]> history;
  private transient ValueState<Boolean> ended;
  private transient InternalTimerService<VoidNamespace> timers;
  private transient BatchScorer scorer;
  private transient long openedAt;

  MonitorOperator(ModelCatalog catalog, Policy policy) {
    this.catalog = catalog;
    this.policy = policy;
  }

  /** Files arrive batch by batch and in order already; a second sort would lose that order. */
  @Override
  public OperatorAttributes getOperatorAttributes() {
    return new OperatorAttributesBuilder().setInternalSorterSupported(true).build();
  }

  @Override
  public void initializeState(StateInitializationContext context) throws Exception {
    super.initializeState(context);
    ValueStateDescriptor<RunningBatch> batches =
        new ValueStateDescriptor<>("batch", new CodecType<>(new RunningBatch.Bytes()));
    KeyedStateStore keyed = context.getKeyedStateStore();
    running = keyed.getState(batches);
    history =
        keyed.getListState(
            new ListStateDescriptor<>("history", new CodecType<>(new History.RowBytes())));
    ended = keyed.getState(new ValueStateDescriptor<>("ended", Types.BOOLEAN));
    savedModels =
        context
            .getOperatorStateStore()
            .getUnionListState(
                new ListStateDescriptor<>("models", new CodecType<>(new SavedModel.Bytes())));
    models = new ModelRegistry(catalog);
    if (context.isRestored()) {
      try {
        models.restore(savedModels.get());
        this.<String>getKeyedStateBackend()
            .applyToAllKeys(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                batches,
                (batchId, state) -> resume(batchId, state.value()));
        models.dropUnused();
      } catch (InputException incompatible) {
        throw new SuppressRestartsException(incompatible);
      }
    }
  }

  @Override
  public void open() throws Exception {
    super.open();
    timers = getInternalTimerService("deadlines", VoidNamespaceSerializer.INSTANCE, this);
    scorer =
        new BatchScorer(
            history,
            new JobMetrics(getMetricGroup(), models),
            score -> output.collect(new StreamRecord<>(score)),
            event -> emit(Monitoring.EVENTS, event));
    openedAt = now();
  }

  @Override
  public void snapshotState(StateSnapshotContext context) throws Exception {
    super.snapshotState(context);
    TaskInfo task = getRuntimeContext().getTaskInfo();
    savedModels.update(
        models.save(task.getIndexOfThisSubtask(), task.getNumberOfParallelSubtasks()));
  }

  @Override
  public void processElement(StreamRecord<Sample> element) throws Exception {
    Sample sample = element.getValue();
    long now = now();
    Rejection rejection = isLive() ? Admission.checkDate(sample, now) : null;
    if (rejection == null) {
      RunningBatch batch = running.value();
      rejection = batch == null ? begin(sample, now) : proceed(sample, batch, now);
    }
    if (rejection != null) {
      emit(Monitoring.REJECTIONS, rejection);
    }
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    RunningBatch batch = running.value();
    if (batch == null) {
      ended.clear();
      return;
    }
    String batchId = timer.getKey();
    LoadedModel model = models.byId(batch.model);
    batch.timerAt = RunningBatch.NO_TIMER;
    if (timers.currentWatermark() == Long.MAX_VALUE) {
      onEndOfInput(batchId, batch, model);
      return;
    }
    if (!batch.isSilent() && deadline(batch, model) <= timers.currentWatermark()) {
      scorer.raiseSilence(batchId, batch);
    }
    if (deadline(batch, model) <= timers.currentWatermark()) {
      scorer.close(batchId, batch, model);
      remove(batchId, batch, model);
    } else {
      keep(batch, model);
    }
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("no timer is set on processing time");
  }

  private void resume(String batchId, RunningBatch batch) {
    LoadedModel model = models.byId(batch.model);
    models.acquire(model);
    LoadedModel successor = successor(batch, model);
    if (successor != null) {
      List<String> needed = successor.model.variables();
      int[] positions = VariableNames.positions(needed, model.model.variables());
      List<String> lacking =
          IntStream.range(0, positions.length)
              .filter(i -> positions[i] < 0)
              .mapToObj(needed::get)
              .toList();
      if (!lacking.isEmpty()) {
        throw new InputException(
            "cannot replay batch %s on model %s: its history lacks %s. Start with --on-model-change finish"
                .formatted(Texts.quote(batchId), successor.id(), Texts.list(lacking)));
      }
    }
  }

  private @Nullable Rejection begin(Sample sample, long now) throws Exception {
    if (ended.value() != null) {
      return Rejection.of(sample, Reasons.AFTER_END, "the batch has ended");
    }
    LoadedModel model = models.forRecipe(sample.recipe());
    if (model == null) {
      return Admission.unknownRecipe(sample, catalog.recipes());
    }
    RunningBatch batch =
        new RunningBatch(
            sample.recipe(),
            Objects.requireNonNullElse(sample.batchStart(), sample.time()),
            Arrays.hashCode(model.select(sample.variables(), sample.values())),
            model.id(),
            policy.unitSeconds(model.model),
            model.monitor.start());
    Rejection rejection = Admission.checkFirst(sample, batch);
    if (rejection != null) {
      return rejection;
    }
    batch.lastTime = sample.time();
    models.acquire(model);
    return take(sample, batch, model, now);
  }

  private @Nullable Rejection proceed(Sample sample, RunningBatch batch, long now)
      throws Exception {
    Rejection rejection = Admission.checkNext(sample, batch, catalog.byRecipe());
    if (rejection != null) {
      return rejection;
    }
    LoadedModel model = models.byId(batch.model);
    LoadedModel successor = successor(batch, model);
    if (successor == null) {
      return take(sample, batch, model, now);
    }
    scorer.replay(sample.batchId(), batch, model, successor, policy.unitSeconds(successor.model));
    models.acquire(successor);
    models.release(model);
    return take(sample, batch, successor, now);
  }

  private @Nullable Rejection take(Sample sample, RunningBatch batch, LoadedModel model, long now)
      throws Exception {
    batch.heardAt = now;
    Rejection failure = sample.isBareEnd() ? null : scorer.score(sample, batch, model);
    if (failure != null) {
      LOG.warn("Could not score {}: {}", failure.source(), failure.detail());
    }
    if (sample.end()) {
      if (sample.time().since(batch.lastTime, batch.numberUnitSeconds) > 0) {
        batch.lastTime = sample.time();
      }
      scorer.end(sample.batchId(), batch, model, "end_message");
      remove(sample.batchId(), batch, model);
    } else {
      keep(batch, model);
    }
    return failure;
  }

  /** The model onto which a batch is to be replayed, if any. */
  private @Nullable LoadedModel successor(RunningBatch batch, LoadedModel model) {
    if (policy.onModelChange() != Policy.ModelChange.REPLAY) {
      return null;
    }
    LoadedModel successor = models.forRecipe(batch.recipe);
    return successor == null || successor.id().equals(model.id()) ? null : successor;
  }

  private void onEndOfInput(String batchId, RunningBatch batch, LoadedModel model)
      throws Exception {
    if (isLive()) {
      // A job that is stopped with --drain says nothing about its batches.
      running.update(batch);
      return;
    }
    if (policy.input() == Policy.Input.FINISHED_FILES) {
      scorer.end(batchId, batch, model, "end_of_file");
    }
    remove(batchId, batch, model);
  }

  /** A timer that is too early is left to fire and set again then, which spares most samples. */
  private void keep(RunningBatch batch, LoadedModel model) throws IOException {
    long deadline = isLive() ? deadline(batch, model) : Long.MAX_VALUE - 1;
    if (deadline < batch.timerAt) {
      deleteTimer(batch);
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, deadline);
      batch.timerAt = deadline;
    }
    running.update(batch);
  }

  /** Time that the job spent stopped does not count as silence. */
  private long deadline(RunningBatch batch, LoadedModel model) {
    return Math.max(batch.heardAt, openedAt)
        + (batch.isSilent()
            ? policy.closeMillis(batch, model.model)
            : policy.silentMillis(batch, model.model));
  }

  private void remove(String batchId, RunningBatch batch, LoadedModel model) throws Exception {
    if (isLive()) {
      ended.update(true);
    } else if (batch.samples > 0) {
      emit(Monitoring.TRACES, scorer.trace(batchId, batch, model));
    }
    deleteTimer(batch);
    running.clear();
    history.clear();
    models.release(model);
    if (isLive()) {
      timers.registerEventTimeTimer(
          VoidNamespace.INSTANCE, now() + policy.forgetAfter().toMillis());
    }
  }

  private void deleteTimer(RunningBatch batch) {
    if (batch.timerAt != RunningBatch.NO_TIMER) {
      timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, batch.timerAt);
    }
  }

  private boolean isLive() {
    return policy.input() == Policy.Input.LIVE;
  }

  private long now() {
    return getProcessingTimeService().getCurrentProcessingTime();
  }

  private <T> void emit(OutputTag<T> tag, T value) {
    output.collect(tag, new StreamRecord<>(value));
  }
}
