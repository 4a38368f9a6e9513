package io.frtm.job.notices;

import io.frtm.core.ageing.StalenessWatch;
import io.frtm.core.data.Event;
import io.frtm.core.data.Notice;
import io.frtm.flink.CodecType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a watch for each model of a live job, on its batches in the order in which they end. */
public final class StalenessOperator extends AbstractStreamOperator<Notice>
    implements OneInputStreamOperator<Event, Notice> {
  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(StalenessOperator.class);

  private final String[] models;
  private transient @Nullable ValueState<StalenessWatch> watches;
  private transient volatile int staleModels;

  StalenessOperator(List<String> models) {
    this.models = models.toArray(String[]::new);
  }

  /** One task is enough for a record a batch, and gives one gauge. */
  public static DataStream<Notice> on(
      DataStream<Event> events, List<String> models, TypeInformation<Notice> type) {
    return events
        .filter(event -> event.summary() != null && event.summary().shifts() != null)
        .setParallelism(events.getParallelism())
        .name("ended batches")
        .uid("ended-batches")
        .keyBy(Event::model, Types.STRING)
        .transform("staleness", type, new StalenessOperator(models))
        .setParallelism(1)
        .uid("staleness");
  }

  /** Forgets the models that the job no longer has. */
  @Override
  public void open() throws Exception {
    ValueStateDescriptor<StalenessWatch> descriptor =
        new ValueStateDescriptor<>("watch", new CodecType<>(new WatchCodec()));
    watches = getPartitionedState(descriptor);
    List<String> stale = new ArrayList<>();
    this.<String>getKeyedStateBackend()
        .applyToAllKeys(
            VoidNamespace.INSTANCE,
            VoidNamespaceSerializer.INSTANCE,
            descriptor,
            (model, watch) -> {
              if (!isCurrent(model)) {
                watch.clear();
              } else if (watch.value().isStale()) {
                stale.add(model);
              }
            });
    staleModels = stale.size();
    getMetricGroup().addGroup("frtm").gauge("staleModels", this::staleModels);
  }

  @Override
  @SuppressWarnings("NonAtomicVolatileUpdate") // Only this thread writes it.
  public void processElement(StreamRecord<Event> ended) throws IOException {
    if (!isCurrent(ended.getValue().model())) {
      return;
    }
    ValueState<StalenessWatch> state = Objects.requireNonNull(watches);
    StalenessWatch watch = Objects.requireNonNullElseGet(state.value(), StalenessWatch::new);
    Optional<Notice> notice = watch.add(ended.getValue());
    state.update(watch);
    if (notice.isPresent()) {
      staleModels++;
      LOG.warn("Model {} is stale: {}", notice.get().model(), notice.get().detail());
      output.collect(new StreamRecord<>(notice.get()));
    }
  }

  int staleModels() {
    return staleModels;
  }

  private boolean isCurrent(String model) {
    return List.of(models).contains(model);
  }
}
