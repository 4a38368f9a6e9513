package io.frtm.input.plant.sparkplug;

import com.google.protobuf.CodedOutputStream;
import io.frtm.input.plant.TagValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;

/** Writes Sparkplug B payloads whose metrics go by name. */
public final class SparkplugWriter {
  private static final int DOUBLE = 10;
  private static final int BOOLEAN = 11;
  private static final int STRING = 12;

  private interface Fields {
    void writeTo(CodedOutputStream out) throws IOException;
  }

  private SparkplugWriter() {}

  /** The command that asks a node to send its births again. */
  public static byte[] rebirthRequest(long millis) {
    return bytes(
        out -> {
          out.writeUInt64(1, millis);
          out.writeByteArray(
              2,
              bytes(
                  metric -> {
                    metric.writeString(1, "Node Control/Rebirth");
                    metric.writeUInt64(3, millis);
                    metric.writeUInt32(4, BOOLEAN);
                    metric.writeBool(14, true);
                  }));
        });
  }

  /** A birth or data message; a value that is no number is sent as a string. */
  public static byte[] readings(long millis, int sequence, Map<String, TagValue> values) {
    return bytes(
        out -> {
          out.writeUInt64(1, millis);
          for (Map.Entry<String, TagValue> value : values.entrySet()) {
            out.writeByteArray(2, metric(value.getKey(), millis, value.getValue()));
          }
          out.writeUInt64(3, sequence & 0xff);
        });
  }

  private static byte[] metric(String name, long millis, TagValue value) {
    String text = value.text();
    return bytes(
        out -> {
          out.writeString(1, name);
          out.writeUInt64(3, millis);
          out.writeUInt32(4, text == null || !value.good() ? DOUBLE : STRING);
          if (!value.good()) {
            out.writeBool(7, true);
          } else if (text == null) {
            out.writeDouble(13, value.number());
          } else {
            out.writeString(15, text);
          }
        });
  }

  private static byte[] bytes(Fields fields) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes, 128);
    try {
      fields.writeTo(out);
      out.flush();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return bytes.toByteArray();
  }
}
