package io.frtm.job.kafka.source;

import io.frtm.core.data.Origin;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.kafka.common.header.Header;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka message as it was read.
 *
 * @param loss set, in place of a key and a value, where messages were gone before they were read
 */
public record TopicMessage(
    Origin origin,
    byte @Nullable [] key,
    byte @Nullable [] value,
    Map<String, String> headers,
    @Nullable String loss) {
  static final CodecType<TopicMessage> TYPE = new CodecType<>(new Bytes());

  static Map<String, String> asText(Header[] headers) {
    if (headers.length == 0) {
      return Map.of();
    }
    Map<String, String> texts = new LinkedHashMap<>();
    for (Header header : headers) {
      byte[] value = header.value();
      texts.put(header.key(), value == null ? "" : new String(value, StandardCharsets.UTF_8));
    }
    return texts;
  }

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
      Wire.writeNames(List.copyOf(message.headers().keySet()), out);
      for (String value : message.headers().values()) {
        Wire.writeName(value, out);
      }
      Wire.writeName(message.loss(), out);
    }

    @Override
    public TopicMessage read(DataInputView in) throws IOException {
      return new TopicMessage(
          new Origin(Wire.readName(in), in.readInt(), in.readLong()),
          in.readBoolean() ? Wire.readBytes(in) : null,
          in.readBoolean() ? Wire.readBytes(in) : null,
          readHeaders(in),
          Wire.readOptionalName(in));
    }

    private static Map<String, String> readHeaders(DataInputView in) throws IOException {
      Map<String, String> headers = new LinkedHashMap<>();
      for (String name : Wire.readNames(in)) {
        headers.put(name, Wire.readName(in));
      }
      return headers;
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
