package io.frtm.job.scoring;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Sample;
import io.frtm.core.data.Texts;
import io.frtm.flink.Wire;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/**
 * All that a live job knows of one batch id: its running batches, and those that have just ended.
 */
final class BatchRuns {
  static final long NO_TIMER = Long.MAX_VALUE;
  private static final RunningBatchCodec BATCHES = new RunningBatchCodec();

  final String batchId;
  final List<RunningBatch> running = new ArrayList<>(1);
  final List<EndMarker> ended = new ArrayList<>(0);

  /** The number of batches begun, which numbers their histories. */
  int begun;

  /** The time of the id's only timer. */
  long timerAt = NO_TIMER;

  /**
   * Keeps an id taken on a unit, or on all if that is null.
   *
   * @param freeFrom the time of arrival from which a sample begins a new batch
   * @param forgetAt the wall clock at which the marker is dropped
   */
  record EndMarker(@Nullable String unit, long freeFrom, long forgetAt) {
    boolean covers(Sample sample) {
      String other = sample.situation().unit();
      return unit == null || other == null || unit.equals(other);
    }
  }

  BatchRuns(String batchId) {
    this.batchId = batchId;
  }

  boolean isEmpty() {
    return running.isEmpty() && ended.isEmpty();
  }

  /** The first byte is the version, which also stands for that of the history's pages. */
  Packed pack(DataOutputSerializer out) throws IOException {
    out.clear();
    out.writeByte(RunningBatchCodec.VERSION);
    out.writeInt(begun);
    out.writeLong(timerAt);
    out.writeInt(running.size());
    for (RunningBatch batch : running) {
      BATCHES.write(batch, out);
    }
    out.writeInt(ended.size());
    for (EndMarker marker : ended) {
      Wire.writeName(marker.unit(), out);
      out.writeLong(marker.freeFrom());
      out.writeLong(marker.forgetAt());
    }
    return new Packed(out.getCopyOfBuffer());
  }

  /** Throws {@link InputException} for bytes that this release cannot read. */
  static BatchRuns unpack(String batchId, Packed packed) {
    DataInputDeserializer in = new DataInputDeserializer(packed.bytes());
    BatchRuns runs = new BatchRuns(batchId);
    try {
      int version = in.readByte();
      if (version > RunningBatchCodec.VERSION) {
        throw new IOException("it has format version " + version + ", from a newer release");
      }
      runs.begun = in.readInt();
      runs.timerAt = in.readLong();
      for (int left = in.readInt(); left > 0; left--) {
        runs.running.add(BATCHES.read(in, version));
      }
      for (int left = in.readInt(); left > 0; left--) {
        runs.ended.add(new EndMarker(Wire.readOptionalName(in), in.readLong(), in.readLong()));
      }
    } catch (IOException failure) {
      throw new InputException(
          "cannot read the saved batch %s: %s"
              .formatted(Texts.quote(batchId), failure.getMessage()));
    }
    return runs;
  }
}
