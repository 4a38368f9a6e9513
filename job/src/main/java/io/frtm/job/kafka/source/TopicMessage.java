package io.frtm.job.kafka.source;

import io.frtm.core.data.Origin;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.Wire;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka message as it was read.
 *
 * @param retained whether the bridge marked it as one that an MQTT broker had kept
 * @param loss set, in place of a key and a value, where messages were gone before they were read
 */
public record TopicMessage(
    Origin origin,
    byte @Nullable [] key,
    byte @Nullable [] value,
    boolean retained,
    @Nullable String loss) {
  static final CodecType<TopicMessage> TYPE = new CodecType<>(new Bytes());

  /** Needed only where chaining is turned off. */
  public static final class Bytes implements Codec<TopicMessage> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<TopicMessage> type() {
      return TopicMessage.class;
    }

    @Override
    public void write(TopicMessage message, DataOutputView out) throws IOException {
      Wire.writeName(message.origin().name(), out);
      out.writeInt(message.origin().partition());
      out.writeLong(message.origin().position());
      writeOptional(message.key(), out);
      writeOptional(message.value(), out);
      out.writeBoolean(message.retained());
      Wire.writeName(message.loss(), out);
    }

    @Override
    public TopicMessage read(DataInputView in) throws IOException {
      return new TopicMessage(
          new Origin(Wire.readName(in), in.readInt(), in.readLong()),
          in.readBoolean() ? Wire.readBytes(in) : null,
          in.readBoolean() ? Wire.readBytes(in) : null,
          in.readBoolean(),
          Wire.readOptionalName(in));
    }

    private static void writeOptional(byte @Nullable [] bytes, DataOutputView out)
        throws IOException {
      out.writeBoolean(bytes != null);
      if (bytes != null) {
        Wire.writeBytes(bytes, out);
      }
    }
  }
}
