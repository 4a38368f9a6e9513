package io.frtm.job.scoring;

import io.frtm.core.data.Cause;
import io.frtm.core.data.SampleTime;
import io.frtm.core.monitor.BatchState;
import io.frtm.flink.Codec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.EnumSet;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** The keyed state of a batch that has begun and not ended. */
final class RunningBatch {
  static final long NO_TIMER = Long.MAX_VALUE;

  final @Nullable String recipe;
  final SampleTime start;

  /** Tells this batch from a later one with the same id, in the ids of events. */
  final int firstValuesHash;

  String model;
  double numberUnitSeconds;
  BatchState state;
  History history = new History();

  SampleTime lastTime;
  long lastContentHash;
  double longestGapSeconds;

  /** The wall clock at the last sample, and the time of the batch's only timer. */
  long heardAt;

  long timerAt = NO_TIMER;

  /** What has been written about the batch. After a replay, the model's own account differs. */
  final EnumSet<Cause> openAlarms = EnumSet.noneOf(Cause.class);

  long samples;
  long charted;
  long outOfControl;
  int alarms;

  RunningBatch(
      @Nullable String recipe,
      SampleTime start,
      int firstValuesHash,
      String model,
      double numberUnitSeconds,
      BatchState state) {
    this.recipe = recipe;
    this.start = start;
    this.firstValuesHash = firstValuesHash;
    this.model = model;
    this.numberUnitSeconds = numberUnitSeconds;
    this.state = state;
    lastTime = start;
  }

  /** The time from the start to the last sample, in the unit of the batch's times. */
  double elapsed() {
    return lastTime.since(start, numberUnitSeconds);
  }

  /** Seconds in one unit of {@link #elapsed}. */
  double unitSeconds() {
    return lastTime.unitSeconds(numberUnitSeconds);
  }

  boolean isSilent() {
    return openAlarms.contains(Cause.SILENT);
  }

  /** Savepoints name this class. */
  public static final class Bytes implements Codec<RunningBatch> {
    private static final long serialVersionUID = 1L;

    @Override
    public Class<RunningBatch> type() {
      return RunningBatch.class;
    }

    @Override
    public void write(RunningBatch batch, DataOutputView out) throws IOException {
      Wire.writeName(batch.recipe, out);
      Wire.writeTime(batch.start, out);
      out.writeInt(batch.firstValuesHash);
      Wire.writeName(batch.model, out);
      out.writeDouble(batch.numberUnitSeconds);
      batch.state.writeTo(out);
      batch.history.writeTo(out);
      Wire.writeTime(batch.lastTime, out);
      out.writeLong(batch.lastContentHash);
      out.writeDouble(batch.longestGapSeconds);
      out.writeLong(batch.heardAt);
      out.writeLong(batch.timerAt);
      out.writeByte(batch.openAlarms.size());
      for (Cause cause : batch.openAlarms) {
        Wire.writeName(cause.name(), out);
      }
      out.writeLong(batch.samples);
      out.writeLong(batch.charted);
      out.writeLong(batch.outOfControl);
      out.writeInt(batch.alarms);
    }

    @Override
    public RunningBatch read(DataInputView in) throws IOException {
      RunningBatch batch =
          new RunningBatch(
              Wire.readOptionalName(in),
              Wire.readTime(in),
              in.readInt(),
              Wire.readName(in),
              in.readDouble(),
              BatchState.readFrom(in));
      batch.history = History.readFrom(in);
      batch.lastTime = Wire.readTime(in);
      batch.lastContentHash = in.readLong();
      batch.longestGapSeconds = in.readDouble();
      batch.heardAt = in.readLong();
      batch.timerAt = in.readLong();
      for (int left = in.readByte(); left > 0; left--) {
        batch.openAlarms.add(Cause.valueOf(Wire.readName(in)));
      }
      batch.samples = in.readLong();
      batch.charted = in.readLong();
      batch.outOfControl = in.readLong();
      batch.alarms = in.readInt();
      return batch;
    }

    @Override
    public RunningBatch copy(RunningBatch batch) {
      RunningBatch copy =
          new RunningBatch(
              batch.recipe,
              batch.start,
              batch.firstValuesHash,
              batch.model,
              batch.numberUnitSeconds,
              batch.state.copy());
      copy.history = batch.history.copy();
      copy.lastTime = batch.lastTime;
      copy.lastContentHash = batch.lastContentHash;
      copy.longestGapSeconds = batch.longestGapSeconds;
      copy.heardAt = batch.heardAt;
      copy.timerAt = batch.timerAt;
      copy.openAlarms.addAll(batch.openAlarms);
      copy.samples = batch.samples;
      copy.charted = batch.charted;
      copy.outOfControl = batch.outOfControl;
      copy.alarms = batch.alarms;
      return copy;
    }
  }
}
