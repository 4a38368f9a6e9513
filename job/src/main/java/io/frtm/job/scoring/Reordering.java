package io.frtm.job.scoring;

import io.frtm.core.data.Sample;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.SampleCodec;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Holds each sample for a while, so that earlier ones of its batch can overtake it. The wait is
 * measured like silence, on a clock that stands still while the source is behind.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
public final class Reordering extends KeyedProcessFunction<String, Sample, Sample> {
  /** Bounds a batch's state while a backlog keeps the clock from moving. */
  static final int MAX_HELD = 256;

  private static final long serialVersionUID = 1L;
  private static final int TIMER_STEP_MILLIS = 100;

  private final long windowMillis;
  private transient ListState<Held> held;

  Reordering(Duration window) {
    windowMillis = window.toMillis();
  }

  /** Keys the samples by batch. It is in the job even with no window, to release what it holds. */
  public static DataStream<Sample> within(Duration window, DataStream<Sample> samples) {
    return samples
        .keyBy(Sample::batchId, Types.STRING)
        .process(new Reordering(window), SampleCodec.TYPE)
        .name("reorder")
        .uid("reorder");
  }

  @Override
  public void open(OpenContext context) {
    held =
        getRuntimeContext()
            .getListState(new ListStateDescriptor<>("held", new CodecType<>(new HeldBytes())));
  }

  @Override
  public void processElement(Sample sample, Context context, Collector<Sample> out)
      throws Exception {
    List<Held> waiting = waiting();
    long now = context.timerService().currentProcessingTime();
    // A sample from 2036 would take every other with it when it left.
    if ((windowMillis == 0 && waiting.isEmpty()) || Admission.checkDate(sample, now) != null) {
      out.collect(sample);
      return;
    }
    long due = ((now + windowMillis) / TIMER_STEP_MILLIS + 1) * TIMER_STEP_MILLIS;
    int place = waiting.size();
    while (place > 0 && goesBefore(sample, waiting.get(place - 1).sample())) {
      place--;
    }
    waiting.add(place, new Held(sample, due));
    context.timerService().registerEventTimeTimer(due);
    release(waiting, Math.max(0, waiting.size() - MAX_HELD), out);
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Sample> out) throws Exception {
    List<Held> waiting = waiting();
    int count = waiting.size();
    while (count > 0 && waiting.get(count - 1).due() > time) {
      count--;
    }
    if (count > 0) {
      release(waiting, count, out);
    }
  }

  private List<Held> waiting() throws Exception {
    List<Held> waiting = new ArrayList<>();
    held.get().forEach(waiting::add);
    return waiting;
  }

  private void release(List<Held> waiting, int count, Collector<Sample> out) throws Exception {
    held.update(waiting.subList(count, waiting.size()));
    waiting.subList(0, count).forEach(first -> out.collect(first.sample()));
  }

  private static boolean goesBefore(Sample sample, Sample other) {
    double step = sample.time().since(other.time(), 1);
    return step < 0 || (step == 0 && other.end() && !sample.end());
  }

  record Held(Sample sample, long due) {}

  /** Savepoints name this class. */
  public static final class HeldBytes implements Codec<Held> {
    private static final long serialVersionUID = 1L;

    private final SampleCodec samples = new SampleCodec();

    @Override
    public Class<Held> type() {
      return Held.class;
    }

    @Override
    public void write(Held held, DataOutputView out) throws IOException {
      samples.write(held.sample(), out);
      out.writeLong(held.due());
    }

    @Override
    public Held read(DataInputView in) throws IOException {
      return read(in, version());
    }

    @Override
    public Held read(DataInputView in, int version) throws IOException {
      return new Held(samples.read(in, version), in.readLong());
    }

    @Override
    public int version() {
      return 2;
    }
  }
}
