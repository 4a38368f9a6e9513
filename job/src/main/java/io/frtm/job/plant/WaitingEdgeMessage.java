package io.frtm.job.plant;

import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.Wire;
import io.frtm.input.plant.sparkplug.EdgeMessage;
import io.frtm.input.plant.sparkplug.SparkplugTopic;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/** A Sparkplug message on its way to its node's decoder, and when its wait ends. */
record WaitingEdgeMessage(EdgeMessage message, long due) {
  static final CodecType<WaitingEdgeMessage> TYPE = new CodecType<>(new Bytes());

  private static final int OVERHEAD_BYTES = 256;

  String edge() {
    return message.topic().edge();
  }

  /** Roughly the bytes of heap that it takes. */
  long weight() {
    return (long) OVERHEAD_BYTES + message.payload().length;
  }

  /** Savepoints name this class. */
  public static final class Bytes implements Codec<WaitingEdgeMessage> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<WaitingEdgeMessage> type() {
      return WaitingEdgeMessage.class;
    }

    @Override
    public void write(WaitingEdgeMessage waiting, DataOutputView out) throws IOException {
      EdgeMessage message = waiting.message();
      Wire.writeName(message.topic().toString(), out);
      Wire.writeBytes(message.payload(), out);
      out.writeLong(message.stampMillis());
      out.writeLong(message.sentMillis());
      WaitingReading.writeOrigin(message.origin(), out);
      out.writeLong(waiting.due());
    }

    @Override
    public WaitingEdgeMessage read(DataInputView in) throws IOException {
      EdgeMessage message =
          new EdgeMessage(
              Objects.requireNonNull(SparkplugTopic.parse(Wire.readName(in))),
              Wire.readBytes(in),
              in.readLong(),
              in.readLong(),
              WaitingReading.readOrigin(in));
      return new WaitingEdgeMessage(message, in.readLong());
    }
  }
}
