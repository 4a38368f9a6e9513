package io.frtm.input.plant;

import io.frtm.core.data.SampleTime;
import io.frtm.input.plant.TagUse.Purpose;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link BatchCutter} remembers of a unit between instants. Its size depends on the plant
 * file alone. Variables are kept by name, so it fits a plant file that has been edited since.
 */
public final class UnitState {
  private static final int VERSION = 1;

  /** A tag's newest value. */
  static final class Last {
    SampleTime time;
    double number = Double.NaN;
    String name = "";

    /** A bit for each of the unit's last eight measured instants, set if it was read at it. */
    int history;

    /** Whether it has been read at the instant that is open. */
    boolean fresh;

    Last(SampleTime time) {
      this.time = time;
    }

    void closeInstant() {
      history = (history << 1 | (fresh ? 1 : 0)) & 0xff;
      fresh = false;
    }

    /** Read at the last two instants, or at half of the last eight. */
    boolean isUsuallyRead() {
      return (history & 0b11) == 0b11 || Integer.bitCount(history) >= 4;
    }
  }

  /** A batch that is running. */
  static final class OpenRun {
    final BatchMarks.Mark mark;

    /** Its id in the output, which differs from the mark's if that has been used before. */
    final String id;

    @Nullable SampleTime lastSample;
    long samples;

    OpenRun(BatchMarks.Mark mark, String id) {
      this.mark = mark;
      this.id = id;
    }
  }

  final Map<String, Last> variables = new HashMap<>();
  final Map<Purpose, Last> marks = new EnumMap<>(Purpose.class);
  final List<OpenRun> runs = new ArrayList<>();

  /** How often each recent id has been used, the least recent first. */
  final Map<String, Integer> usedIds = new LinkedHashMap<>();

  /** The newest instant that has been closed, and whether anything was measured at it. */
  @Nullable SampleTime reached;

  boolean reachedMeasured;

  /** Whether the unit has been seen idle or in an earlier batch. */
  boolean boundarySeen;

  @Nullable SampleTime activeSince;
  String lastId = "";

  String name(Purpose purpose) {
    Last last = marks.get(purpose);
    return last == null ? "" : last.name;
  }

  boolean isOn(Purpose purpose) {
    Last last = marks.get(purpose);
    return last != null && last.number == 1;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeByte(VERSION);
    out.writeInt(variables.size());
    for (Map.Entry<String, Last> variable : variables.entrySet()) {
      out.writeUTF(variable.getKey());
      write(variable.getValue(), out);
    }
    out.writeInt(marks.size());
    for (Map.Entry<Purpose, Last> mark : marks.entrySet()) {
      out.writeUTF(mark.getKey().name());
      write(mark.getValue(), out);
    }
    out.writeInt(runs.size());
    for (OpenRun run : runs) {
      out.writeUTF(run.mark.id());
      writeTime(run.mark.start(), out);
      out.writeBoolean(run.mark.startSeen());
      out.writeDouble(run.mark.joinedAfterSeconds());
      out.writeUTF(run.id);
      writeTime(run.lastSample, out);
      out.writeLong(run.samples);
    }
    out.writeInt(usedIds.size());
    for (Map.Entry<String, Integer> used : usedIds.entrySet()) {
      out.writeUTF(used.getKey());
      out.writeInt(used.getValue());
    }
    writeTime(reached, out);
    out.writeBoolean(reachedMeasured);
    out.writeBoolean(boundarySeen);
    writeTime(activeSince, out);
    out.writeUTF(lastId);
  }

  public static UnitState readFrom(DataInput in) throws IOException {
    int version = in.readByte();
    if (version != VERSION) {
      throw new IOException("a unit's state has version " + version + ", which is too new");
    }
    UnitState state = new UnitState();
    for (int left = in.readInt(); left > 0; left--) {
      state.variables.put(in.readUTF(), readLast(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      state.marks.put(Purpose.valueOf(in.readUTF()), readLast(in));
    }
    for (int left = in.readInt(); left > 0; left--) {
      BatchMarks.Mark mark =
          new BatchMarks.Mark(
              in.readUTF(),
              Objects.requireNonNull(readTime(in)),
              in.readBoolean(),
              in.readDouble(),
              null);
      OpenRun run = new OpenRun(mark, in.readUTF());
      run.lastSample = readTime(in);
      run.samples = in.readLong();
      state.runs.add(run);
    }
    for (int left = in.readInt(); left > 0; left--) {
      state.usedIds.put(in.readUTF(), in.readInt());
    }
    state.reached = readTime(in);
    state.reachedMeasured = in.readBoolean();
    state.boundarySeen = in.readBoolean();
    state.activeSince = readTime(in);
    state.lastId = in.readUTF();
    return state;
  }

  static void writeTime(@Nullable SampleTime time, DataOutput out) throws IOException {
    out.writeByte(time == null ? '-' : time.kind().name().charAt(0));
    out.writeLong(time == null ? 0 : time.bits());
  }

  static @Nullable SampleTime readTime(DataInput in) throws IOException {
    int kind = in.readByte();
    long bits = in.readLong();
    return switch (kind) {
      case 'W' -> new SampleTime(SampleTime.Kind.WHOLE, bits);
      case 'D' -> new SampleTime(SampleTime.Kind.DECIMAL, bits);
      case 'T' -> new SampleTime(SampleTime.Kind.TIMESTAMP, bits);
      default -> null;
    };
  }

  private static void write(Last last, DataOutput out) throws IOException {
    writeTime(last.time, out);
    out.writeDouble(last.number);
    out.writeUTF(last.name);
    out.writeByte(last.history);
  }

  private static Last readLast(DataInput in) throws IOException {
    Last last = new Last(Objects.requireNonNull(readTime(in)));
    last.number = in.readDouble();
    last.name = in.readUTF();
    last.history = in.readUnsignedByte();
    return last;
  }
}
