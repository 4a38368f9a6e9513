package io.frtm.job.plant;

import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.flink.RejectionCodec;
import io.frtm.input.options.Reasons;
import io.frtm.input.plant.BatchCutter;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.UnitReading;
import io.frtm.input.plant.UnitState;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.streaming.api.operators.TimestampedCollector;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/** Puts each unit's readings in order of time, and cuts them into batches. */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class CutFunction extends KeyedProcessFunction<String, WaitingReading, Sample> {
  static final OutputTag<Rejection> REJECTED = new OutputTag<>("rejected", RejectionCodec.TYPE);

  /** Past this, the earliest quarter of a unit's readings stop waiting. */
  static final int MAX_WAITING = 200_000;

  private static final long serialVersionUID = 1L;
  private static final long NANOS_PER_MILLI = 1_000_000;

  private final PlantFile plant;
  private final long waitMillis;
  private transient WaitingRoom<WaitingReading> room;
  private transient ValueState<byte[]> unit;
  private transient ValueState<long[]> clock;

  CutFunction(PlantFile plant, long waitMillis) {
    this.plant = plant;
    this.waitMillis = waitMillis;
  }

  @Override
  public void open(OpenContext context) {
    room = new WaitingRoom<>(getRuntimeContext(), WaitingReading.TYPE);
    unit =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>(
                    "unit", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    clock =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>(
                    "clock", PrimitiveArrayTypeInfo.LONG_PRIMITIVE_ARRAY_TYPE_INFO));
  }

  @Override
  public void processElement(WaitingReading next, Context context, Collector<Sample> out)
      throws Exception {
    UnitReading reading = next.reading();
    long millis = reading.time().bits() / NANOS_PER_MILLI;
    long[] saved = clock.value();
    UnitClock known = saved == null ? UnitClock.UNKNOWN : UnitClock.of(saved);
    if (reading.time().isOfLostClock(context.timerService().currentProcessingTime())) {
      context.output(REJECTED, reading.rejectLostClock());
      return;
    }
    if (known.doubts(millis, next.stampMillis())) {
      String detail = "the time is far ahead of Kafka's clock and of the unit's other readings";
      context.output(REJECTED, reading.reject(Reasons.IMPOSSIBLE_TIME, detail));
      return;
    }
    clock.update(known.after(millis, next.stampMillis()).fields());
    long due =
        next.due() == WaitingReading.NOT_BEGUN
            ? WaitingRoom.due(next.stampMillis(), waitMillis, context.timerService())
            : next.due();
    WaitingReading waiting = new WaitingReading(reading, next.stampMillis(), due);
    if (room.add(waiting, 1, due, context.timerService()) > MAX_WAITING) {
      release(context, out, (queue, cutter) -> queue.releaseAtLeast(MAX_WAITING / 4, cutter));
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<Sample> out) throws Exception {
    long now = context.timerService().currentWatermark();
    release(context, out, (queue, cutter) -> queue.releaseDue(now, cutter));
  }

  private void release(
      Context context, Collector<Sample> out, BiConsumer<ReadingQueue, BatchCutter> choice)
      throws Exception {
    byte[] saved = unit.value();
    UnitState state =
        saved == null ? new UnitState() : UnitState.readFrom(new DataInputDeserializer(saved));
    ReadingQueue queue = new ReadingQueue(plant, room.all());
    BatchCutter.Output output =
        new BatchCutter.Output() {
          @Override
          public void sample(Sample sample) {
            // Silence is judged by when a sample reached Kafka, which a timer's time does not tell.
            ((TimestampedCollector<Sample>) out).setAbsoluteTimestamp(queue.stampMillis());
            out.collect(sample);
          }

          @Override
          public void reject(Rejection rejection) {
            context.output(REJECTED, rejection);
          }
        };

    choice.accept(queue, new BatchCutter(plant, context.getCurrentKey(), state, output));
    List<WaitingReading> left = queue.left();
    long nextLook = queue.nextLook(context.timerService().currentWatermark());
    room.keep(left, left.size(), nextLook, context.timerService());
    DataOutputSerializer bytes = new DataOutputSerializer(saved == null ? 256 : saved.length);
    state.writeTo(bytes);
    unit.update(bytes.getCopyOfBuffer());
  }
}
