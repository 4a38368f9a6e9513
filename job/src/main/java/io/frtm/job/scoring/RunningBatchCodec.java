package io.frtm.job.scoring;

import io.frtm.core.data.Cause;
import io.frtm.core.monitor.BatchState;
import io.frtm.flink.Codec;
import io.frtm.flink.SampleCodec;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The stored form of a running batch. Version 2 dropped the timer, which now belongs to the batch
 * id, and added units, stages, the arrival time and the doubted sample.
 */
class RunningBatchCodec implements Codec<RunningBatch> {
  static final int VERSION = 2;
  private static final long serialVersionUID = 1L;
  private static final SampleCodec SAMPLES = new SampleCodec();

  @Override
  public Class<RunningBatch> type() {
    return RunningBatch.class;
  }

  @Override
  public int version() {
    return VERSION;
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
    Wire.writeTime(batch.lastTime(), out);
    out.writeLong(batch.lastContentHash);
    out.writeDouble(batch.longestGapSeconds);
    out.writeLong(batch.heardAt);
    out.writeByte(batch.openAlarms.size());
    for (Cause cause : batch.openAlarms) {
      Wire.writeName(cause.name(), out);
    }
    out.writeLong(batch.samples);
    out.writeLong(batch.charted);
    out.writeLong(batch.outOfControl);
    out.writeInt(batch.alarms);
    out.writeLong(batch.arrivedAt);
    Wire.writeName(batch.firstUnit, out);
    Wire.writeName(batch.unit, out);
    Wire.writeName(batch.formerUnit, out);
    Wire.writeName(batch.firstStage, out);
    Wire.writeSituation(batch.situation, out);
    Wire.writeNames(batch.alarmedStages, out);
    out.writeInt(batch.stageAlarms);
    out.writeByte(batch.doubted == null ? 0 : SAMPLES.version());
    if (batch.doubted != null) {
      SAMPLES.write(batch.doubted, out);
    }
  }

  @Override
  public RunningBatch read(DataInputView in) throws IOException {
    return read(in, VERSION);
  }

  @Override
  public RunningBatch read(DataInputView in, int version) throws IOException {
    RunningBatch batch =
        new RunningBatch(
            Wire.readOptionalName(in),
            Wire.readTime(in),
            in.readInt(),
            Wire.readName(in),
            in.readDouble(),
            BatchState.readFrom(in),
            History.readFrom(in, version));
    batch.reach(Wire.readTime(in));
    batch.lastContentHash = in.readLong();
    batch.longestGapSeconds = in.readDouble();
    batch.heardAt = in.readLong();
    if (version == 1) {
      in.skipBytesToRead(Long.BYTES);
    }
    for (int left = in.readByte(); left > 0; left--) {
      batch.openAlarms.add(Cause.valueOf(Wire.readName(in)));
    }
    batch.samples = in.readLong();
    batch.charted = in.readLong();
    batch.outOfControl = in.readLong();
    batch.alarms = in.readInt();
    if (version == 1) {
      batch.arrivedAt = batch.heardAt;
      return batch;
    }
    batch.arrivedAt = in.readLong();
    batch.firstUnit = Wire.readOptionalName(in);
    batch.unit = Wire.readOptionalName(in);
    batch.formerUnit = Wire.readOptionalName(in);
    batch.firstStage = Wire.readOptionalName(in);
    batch.situation = Wire.readSituation(in);
    batch.alarmedStages = Wire.readNames(in);
    batch.stageAlarms = in.readInt();
    int sampleVersion = in.readByte();
    batch.doubted = sampleVersion == 0 ? null : SAMPLES.read(in, sampleVersion);
    return batch;
  }

  @Override
  public RunningBatch copy(RunningBatch batch) {
    try {
      DataOutputSerializer out = new DataOutputSerializer(4096);
      write(batch, out);
      return read(new DataInputDeserializer(out.getCopyOfBuffer()));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
