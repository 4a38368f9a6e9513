package io.frtm.job.plant;

import io.frtm.core.data.Origin;
import io.frtm.flink.Codec;
import io.frtm.flink.CodecType;
import io.frtm.flink.Wire;
import io.frtm.input.plant.TagUse;
import io.frtm.input.plant.UnitReading;
import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * A reading on its way to its unit's cutter.
 *
 * @param stampMillis the Kafka timestamp of its message
 * @param due when its wait ends; {@link #NOT_BEGUN} until it reaches an operator that holds it
 */
record WaitingReading(UnitReading reading, long stampMillis, long due) {
  static final long NOT_BEGUN = 0;
  static final CodecType<WaitingReading> TYPE = new CodecType<>(new Bytes());

  String unit() {
    return reading.use().unit();
  }

  static void writeOrigin(Origin origin, DataOutputView out) throws IOException {
    Wire.writeName(origin.name(), out);
    out.writeInt(origin.partition());
    out.writeLong(origin.position());
  }

  static Origin readOrigin(DataInputView in) throws IOException {
    return new Origin(Wire.readName(in), in.readInt(), in.readLong());
  }

  /** Savepoints name this class. */
  public static final class Bytes implements Codec<WaitingReading> {
    private static final long serialVersionUID = 1L;
    private static final TagUse.Purpose[] PURPOSES = TagUse.Purpose.values();

    @Override
    public Class<WaitingReading> type() {
      return WaitingReading.class;
    }

    @Override
    public void write(WaitingReading waiting, DataOutputView out) throws IOException {
      UnitReading reading = waiting.reading();
      Wire.writeName(reading.use().unit(), out);
      out.writeByte(Arrays.binarySearch(PURPOSES, reading.use().purpose()));
      Wire.writeName(reading.use().variable(), out);
      Wire.writeTime(reading.time(), out);
      out.writeDouble(reading.number());
      Wire.writeName(reading.name(), out);
      out.writeBoolean(reading.measured());
      writeOrigin(reading.origin(), out);
      out.writeLong(waiting.stampMillis());
      out.writeLong(waiting.due());
    }

    @Override
    public WaitingReading read(DataInputView in) throws IOException {
      UnitReading reading =
          new UnitReading(
              new TagUse(Wire.readName(in), PURPOSES[in.readByte()], Wire.readName(in)),
              Wire.readTime(in),
              in.readDouble(),
              Wire.readName(in),
              in.readBoolean(),
              readOrigin(in));
      return new WaitingReading(reading, in.readLong(), in.readLong());
    }
  }
}
