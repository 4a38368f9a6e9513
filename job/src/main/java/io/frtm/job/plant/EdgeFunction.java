package io.frtm.job.plant;

import io.frtm.input.options.ReadOptions;
import io.frtm.input.plant.PlantFile;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.EdgeNode;
import io.frtm.input.plant.sparkplug.SparkplugDecoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Decodes each Sparkplug node's messages in the order in which it sent them, since data means
 * nothing without the birth before it. The readings keep their message's wait, and serve no other.
 */
@SuppressWarnings("NullAway.Init") // Flink calls open before anything else.
final class EdgeFunction extends KeyedProcessFunction<String, WaitingEdgeMessage, WaitingReading> {
  /** Past this, the earliest quarter of a node's messages stop waiting. */
  private static final long MAX_WAITING_BYTES = 32 << 20;

  private static final long serialVersionUID = 1L;

  private final PlantFile plant;
  private final ReadOptions options;
  private final long waitMillis;
  private transient WaitingRoom<WaitingEdgeMessage> room;
  private transient ValueState<byte[]> births;
  private transient SparkplugDecoder decoder;
  private transient TagCounts counts;

  EdgeFunction(PlantFile plant, ReadOptions options, long waitMillis) {
    this.plant = plant;
    this.options = options;
    this.waitMillis = waitMillis;
  }

  @Override
  public void open(OpenContext context) {
    room = new WaitingRoom<>(getRuntimeContext(), WaitingEdgeMessage.TYPE);
    births =
        getRuntimeContext()
            .getState(
                new ValueStateDescriptor<>(
                    "births", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO));
    decoder = new SparkplugDecoder(plant, options);
    counts = new TagCounts(getRuntimeContext().getMetricGroup());
  }

  @Override
  public void processElement(
      WaitingEdgeMessage next, Context context, Collector<WaitingReading> out) throws Exception {
    long due = WaitingRoom.due(next.message().stampMillis(), waitMillis, context.timerService());
    WaitingEdgeMessage waiting = new WaitingEdgeMessage(next.message(), due);
    if (room.add(waiting, waiting.weight(), due, context.timerService()) > MAX_WAITING_BYTES) {
      release(MAX_WAITING_BYTES / 4, context, out);
    }
  }

  @Override
  public void onTimer(long time, OnTimerContext context, Collector<WaitingReading> out)
      throws Exception {
    release(0, context, out);
  }

  private void release(long leastBytes, Context context, Collector<WaitingReading> out)
      throws Exception {
    byte[] saved = births.value();
    EdgeNode node =
        saved == null ? new EdgeNode() : EdgeNode.readFrom(new DataInputDeserializer(saved));
    List<WaitingEdgeMessage> waiting = asSent(room.all());
    long now = context.timerService().currentWatermark();
    int next = 0;
    for (long gone = 0;
        next < waiting.size() && (gone < leastBytes || waiting.get(next).due() <= now);
        next++) {
      WaitingEdgeMessage first = waiting.get(next);
      long stamp = first.message().stampMillis();
      decoder.decode(
          node,
          first.message(),
          counts.listener(
              reading -> out.collect(new WaitingReading(reading, stamp, first.due())),
              rejection -> context.output(CutFunction.REJECTED, rejection)));
      gone += first.weight();
    }
    List<WaitingEdgeMessage> left = waiting.subList(next, waiting.size());
    room.keep(
        left,
        left.stream().mapToLong(WaitingEdgeMessage::weight).sum(),
        left.isEmpty() ? WaitingRoom.NEVER : left.get(0).due(),
        context.timerService());
    DataOutputSerializer bytes = new DataOutputSerializer(saved == null ? 256 : saved.length);
    node.writeTo(bytes);
    births.update(bytes.getCopyOfBuffer());
  }

  /** Merges the partitions, each of which keeps its own order. */
  private static List<WaitingEdgeMessage> asSent(List<WaitingEdgeMessage> arrived) {
    Map<String, Deque<WaitingEdgeMessage>> partitions = new LinkedHashMap<>();
    for (WaitingEdgeMessage waiting : arrived) {
      String partition =
          waiting.message().origin().name() + " " + waiting.message().origin().partition();
      partitions.computeIfAbsent(partition, first -> new ArrayDeque<>()).add(waiting);
    }
    PriorityQueue<Deque<WaitingEdgeMessage>> heads =
        new PriorityQueue<>(
            Comparator.comparing(partition -> partition.getFirst().message(), EdgeMessage.AS_SENT));
    heads.addAll(partitions.values());
    List<WaitingEdgeMessage> merged = new ArrayList<>();
    while (!heads.isEmpty()) {
      Deque<WaitingEdgeMessage> earliest = heads.remove();
      merged.add(earliest.removeFirst());
      if (!earliest.isEmpty()) {
        heads.add(earliest);
      }
    }
    return merged;
  }
}
