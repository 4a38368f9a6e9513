package io.frtm.flink;

import io.frtm.core.data.SampleTime;
import io.frtm.core.data.Situation;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** The binary forms of the small values that several codecs share. */
public final class Wire {
  private static final int ABSENT = 0;
  private static final int WHOLE = 1;
  private static final int DECIMAL = 2;
  private static final int TIMESTAMP = 3;

  private Wire() {}

  /** Keeps every character, even half a surrogate pair, so that a key survives a shuffle. */
  public static void writeName(@Nullable String name, DataOutputView out) throws IOException {
    StringValue.writeString(name, out);
  }

  public static String readName(DataInputView in) throws IOException {
    return Objects.requireNonNull(readOptionalName(in));
  }

  public static @Nullable String readOptionalName(DataInputView in) throws IOException {
    return StringValue.readString(in);
  }

  public static void writeNames(List<String> names, DataOutputView out) throws IOException {
    out.writeInt(names.size());
    for (String name : names) {
      writeName(name, out);
    }
  }

  public static List<String> readNames(DataInputView in) throws IOException {
    String[] names = new String[in.readInt()];
    for (int i = 0; i < names.length; i++) {
      names[i] = readName(in);
    }
    return List.of(names);
  }

  public static void writeBytes(byte[] bytes, DataOutputView out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  public static byte[] readBytes(DataInputView in) throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /** Writes the numbers without their count. */
  public static void writeNumbers(double[] numbers, DataOutputView out) throws IOException {
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  public static double[] readNumbers(int count, DataInputView in) throws IOException {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }

  public static void writeSituation(Situation situation, DataOutputView out) throws IOException {
    writeName(situation.unit(), out);
    writeName(situation.stage(), out);
    out.writeBoolean(situation.held());
  }

  public static Situation readSituation(DataInputView in) throws IOException {
    Situation situation =
        new Situation(readOptionalName(in), readOptionalName(in), in.readBoolean());
    return situation.equals(Situation.UNKNOWN) ? Situation.UNKNOWN : situation;
  }

  public static void writeTime(@Nullable SampleTime time, DataOutputView out) throws IOException {
    if (time == null) {
      out.writeByte(ABSENT);
      return;
    }
    out.writeByte(
        switch (time.kind()) {
          case WHOLE -> WHOLE;
          case DECIMAL -> DECIMAL;
          case TIMESTAMP -> TIMESTAMP;
        });
    out.writeLong(time.bits());
  }

  public static SampleTime readTime(DataInputView in) throws IOException {
    return Objects.requireNonNull(readOptionalTime(in));
  }

  public static @Nullable SampleTime readOptionalTime(DataInputView in) throws IOException {
    int kind = in.readByte();
    return switch (kind) {
      case ABSENT -> null;
      case WHOLE -> new SampleTime(SampleTime.Kind.WHOLE, in.readLong());
      case DECIMAL -> new SampleTime(SampleTime.Kind.DECIMAL, in.readLong());
      case TIMESTAMP -> new SampleTime(SampleTime.Kind.TIMESTAMP, in.readLong());
      default -> throw new IOException("unknown kind of time: " + kind);
    };
  }
}
