package io.frtm.input.plant.sparkplug;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import io.frtm.input.options.Limits;
import io.frtm.input.plant.TagValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a Sparkplug B payload that readings need. Each case below is a Protobuf tag: the
 * field's number times 8, plus 0 for a varint, 1 for 64 bits, 2 for a length or 5 for 32 bits.
 */
public final class SparkplugPayload {
  private static final int GOOD_QUALITY = 192;
  private static final int MAX_TEMPLATE_DEPTH = 8;

  final List<SparkplugMetric> metrics = new ArrayList<>();
  private long millis;
  private int sequence = -1;

  private SparkplugPayload() {}

  /** Null if the bytes are not such a payload. */
  public static @Nullable SparkplugPayload parse(byte[] bytes) {
    SparkplugPayload payload = new SparkplugPayload();
    CodedInputStream in = CodedInputStream.newInstance(bytes);
    try {
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        switch (tag) {
          case 1 << 3 -> payload.millis = in.readUInt64();
          case 2 << 3 | 2 -> payload.metrics.add(metric(in, 0));
          case 3 << 3 -> payload.sequence = (int) (in.readUInt64() & 0xff);
          default -> skip(in, tag);
        }
      }
      return payload;
    } catch (IOException broken) {
      return null;
    }
  }

  /** When it was sent; 0 if it does not say. */
  public long millis() {
    return millis;
  }

  /** From 0 to 255; -1 if it has none. */
  public int sequence() {
    return sequence;
  }

  private static SparkplugMetric metric(CodedInputStream in, int depth) throws IOException {
    SparkplugMetric metric = new SparkplugMetric();
    int outer = in.pushLimit(in.readRawVarint32());
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 1 << 3 | 2 -> metric.name = name(in);
        case 2 << 3 -> metric.alias = in.readUInt64();
        case 3 << 3 -> metric.millis = in.readUInt64();
        case 4 << 3 -> metric.type = in.readUInt32();
        case 5 << 3 -> metric.historical = in.readBool();
        case 7 << 3 -> metric.gap |= in.readBool();
        case 9 << 3 | 2 -> metric.gap |= !hasGoodQuality(in);
        case 10 << 3, 11 << 3 -> {
          metric.bits = in.readUInt64();
          metric.narrow = tag == 10 << 3;
        }
        // By way of its decimal form, a float is the number that a historian exports.
        case 12 << 3 | 5 ->
            metric.plain = TagValue.of(Double.parseDouble(Float.toString(in.readFloat())));
        case 13 << 3 | 1 -> metric.plain = TagValue.of(in.readDouble());
        case 14 << 3 -> metric.plain = TagValue.of(in.readBool());
        case 15 << 3 | 2 -> metric.plain = TagValue.of(in.readString());
        case 18 << 3 | 2 -> template(in, metric.members, depth + 1);
        default -> skip(in, tag);
      }
    }
    in.popLimit(outer);
    return metric;
  }

  private static @Nullable String name(CodedInputStream in) throws IOException {
    String name = in.readString();
    if (name.length() > 4 * Limits.NAME_LENGTH) {
      throw new InvalidProtocolBufferException("a name is too long");
    }
    return name.isEmpty() ? null : name;
  }

  private static void template(CodedInputStream in, List<SparkplugMetric> members, int depth)
      throws IOException {
    if (depth > MAX_TEMPLATE_DEPTH) {
      throw new InvalidProtocolBufferException("templates nest too deeply");
    }
    boolean definition = false;
    int outer = in.pushLimit(in.readRawVarint32());
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 2 << 3 | 2 -> members.add(metric(in, depth));
        case 5 << 3 -> definition = in.readBool();
        default -> skip(in, tag);
      }
    }
    in.popLimit(outer);
    if (definition) {
      // Its values are a type's defaults, not readings.
      members.clear();
    }
  }

  private static boolean hasGoodQuality(CodedInputStream in) throws IOException {
    List<String> keys = new ArrayList<>();
    List<Long> codes = new ArrayList<>();
    int outer = in.pushLimit(in.readRawVarint32());
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      switch (tag) {
        case 1 << 3 | 2 -> keys.add(in.readString());
        case 2 << 3 | 2 -> codes.add(code(in));
        default -> skip(in, tag);
      }
    }
    in.popLimit(outer);
    int quality = keys.indexOf("Quality");
    return quality < 0 || quality >= codes.size() || codes.get(quality) == GOOD_QUALITY;
  }

  /** A property's integer. One that has none condemns nothing. */
  private static long code(CodedInputStream in) throws IOException {
    long code = GOOD_QUALITY;
    int outer = in.pushLimit(in.readRawVarint32());
    for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
      if (tag == 3 << 3 || tag == 4 << 3) {
        code = in.readUInt64();
      } else {
        skip(in, tag);
      }
    }
    in.popLimit(outer);
    return code;
  }

  /** Sparkplug has no groups, which could nest without end. */
  private static void skip(CodedInputStream in, int tag) throws IOException {
    if ((tag & 7) == 3 || !in.skipField(tag)) {
      throw new InvalidProtocolBufferException("a group");
    }
  }
}
