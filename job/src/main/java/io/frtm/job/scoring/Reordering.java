package io.frtm.job.scoring;

import io.frtm.core.data.Sample;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.SampleCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Holds each sample for a while, so that earlier ones of its batch can overtake it. The wait is
 * measured like silence, on a clock that stands still while the source is behind.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
public final class Reordering extends AbstractStreamOperator<Sample>
    implements OneInputStreamOperator<Sample, Sample>, Triggerable<String, VoidNamespace> {
  /** Bounds a batch's state while a backlog keeps the clock from moving. */
  static final int MAX_HELD = 256;

  private static final long serialVersionUID = 1L;
  private static final String HELD = "held";
  private static final int TIMER_STEP_MILLIS = 100;

  /** How much longer than the window a sample may wait in a job that is up to date. */
  private static final int CLOCK_LAG_MILLIS = 2_000;

  private final long windowMillis;
  private transient long openedAt;
  private transient ListState<Held> held;
  private transient InternalTimerService<VoidNamespace> timers;

  /** Without a window, the only batches that have state: those that an earlier job left. */
  private transient Set<String> leftOver;

  Reordering(Duration window) {
    windowMillis = window.toMillis();
  }

  /** Keys the samples by batch. It is in the job even with no window, to release what it holds. */
  public static DataStream<Sample> within(Duration window, DataStream<Sample> samples) {
    return samples
        .keyBy(Sample::batchId, Types.STRING)
        .transform("reorder", SampleCodec.TYPE, new Reordering(window))
        .uid("reorder");
  }

  @Override
  public void open() throws Exception {
    super.open();
    held =
        getRuntimeContext()
            .getListState(new ListStateDescriptor<>(HELD, new CodecType<>(new HeldBytes())));
    // Savepoints have the name that a KeyedProcessFunction's timers get.
    timers = getInternalTimerService("user-timers", VoidNamespaceSerializer.INSTANCE, this);
    openedAt = timers.currentProcessingTime();
    leftOver =
        new HashSet<>(windowMillis == 0 ? StateKeys.of(getKeyedStateBackend(), HELD) : List.of());
  }

  @Override
  public void processElement(StreamRecord<Sample> element) throws Exception {
    Sample sample = element.getValue();
    if (windowMillis == 0 && !leftOver.remove(sample.batchId())) {
      output.collect(element);
      return;
    }
    long now = timers.currentProcessingTime();
    // A sample from 2036 would take every other with it when it left.
    if (windowMillis > 0 && Admission.checkDate(sample, now) != null) {
      output.collect(element);
      return;
    }
    long due = ((now + windowMillis) / TIMER_STEP_MILLIS + 1) * TIMER_STEP_MILLIS;
    Held next = new Held(sample, ArrivedSample.of(element, now).arrival(), due);
    List<Held> waiting = waiting();
    release(waiting, other -> hadLeftBefore(other, next));
    int place = 0;
    while (place < waiting.size() && !goesBefore(sample, waiting.get(place).sample())) {
      place++;
    }
    waiting.add(place, next);
    if (windowMillis > 0) {
      timers.registerEventTimeTimer(VoidNamespace.INSTANCE, due);
    }
    while (waiting.size() > (windowMillis == 0 ? 0 : MAX_HELD)) {
      emit(waiting.remove(0));
    }
    held.update(waiting);
  }

  @Override
  public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
    List<Held> waiting = waiting();
    release(waiting, first -> first.due() <= timer.getTimestamp());
    held.update(waiting);
  }

  @Override
  public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
    throw new IllegalStateException("no timer is set on processing time");
  }

  private List<Held> waiting() throws Exception {
    List<Held> waiting = new ArrayList<>();
    held.get().forEach(waiting::add);
    return waiting;
  }

  /** Lets these samples go, each after the earlier ones of its run. */
  private void release(List<Held> waiting, Predicate<Held> leaves) {
    List<Held> leaving = new ArrayList<>();
    for (int i = waiting.size() - 1; i >= 0; i--) {
      Sample sample = waiting.get(i).sample();
      if (leaves.test(waiting.get(i))
          || leaving.stream().anyMatch(later -> mayShareARun(sample, later.sample()))) {
        leaving.add(waiting.remove(i));
      }
    }
    Collections.reverse(leaving);
    leaving.forEach(this::emit);
  }

  /** A sample that an earlier job left arrives anew, since time spent stopped is no silence. */
  private void emit(Held leaving) {
    long arrival = leaving.due() < openedAt + windowMillis ? openedAt : leaving.arrival();
    output.collect(new StreamRecord<>(leaving.sample(), arrival));
  }

  /** In a backlog, a sample overtakes only those that it would have overtaken live. */
  private boolean hadLeftBefore(Held other, Held next) {
    return next.arrival() - other.arrival() > windowMillis + CLOCK_LAG_MILLIS
        && next.sample().origin().partition() == other.sample().origin().partition()
        && goesBefore(next.sample(), other.sample());
  }

  private static boolean goesBefore(Sample sample, Sample other) {
    double step = sample.time().since(other.time(), 1);
    return mayShareARun(sample, other) && (step < 0 || (step == 0 && other.end() && !sample.end()));
  }

  private static boolean mayShareARun(Sample one, Sample other) {
    String unit = one.situation().unit();
    return unit == null
        || other.situation().unit() == null
        || unit.equals(other.situation().unit());
  }

  record Held(Sample sample, long arrival, long due) {}

  /** Version 2 added the arrival, and has samples of version 2. Savepoints name this class. */
  public static final class HeldBytes implements Codec<Held> {
    private static final long serialVersionUID = 1L;

    private final SampleCodec samples = new SampleCodec();

    @Override
    public Class<Held> type() {
      return Held.class;
    }

    @Override
    public int version() {
      return 2;
    }

    @Override
    public void write(Held held, DataOutputView out) throws IOException {
      samples.write(held.sample(), out);
      out.writeLong(held.due());
      out.writeLong(held.arrival());
    }

    @Override
    public Held read(DataInputView in) throws IOException {
      return read(in, version());
    }

    @Override
    public Held read(DataInputView in, int version) throws IOException {
      Sample sample = samples.read(in, version);
      long due = in.readLong();
      return new Held(sample, version == 1 ? due : in.readLong(), due);
    }
  }
}
