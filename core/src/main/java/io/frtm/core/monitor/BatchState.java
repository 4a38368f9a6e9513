package io.frtm.core.monitor;

import io.frtm.core.alarm.Episodes;
import io.frtm.core.alarm.Evidence;
import io.frtm.core.chart.Track;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;

/**
 * All that a {@link BatchMonitor} remembers of one batch. It holds no samples, so its size does not
 * depend on how many there were. It fits only the model that it was started with.
 */
public final class BatchState {
  private static final int FORMAT_VERSION = 1;

  final Track track;
  final Evidence evidence;
  final Episodes episodes;
  final BitSet missing;

  /** When the first sample came, in seconds since the batch's stated start. */
  double firstSeconds = Double.NaN;

  double progress = Double.NaN;
  double peakLevel = Double.NaN;
  long samples;
  long charted;
  long outOfControl;

  BatchState(Track track, Evidence evidence, Episodes episodes, BitSet missing) {
    this.track = track;
    this.evidence = evidence;
    this.episodes = episodes;
    this.missing = missing;
  }

  public BatchState copy() {
    BatchState copy =
        new BatchState(track.copy(), evidence.copy(), episodes.copy(), (BitSet) missing.clone());
    copy.firstSeconds = firstSeconds;
    copy.progress = progress;
    copy.peakLevel = peakLevel;
    copy.samples = samples;
    copy.charted = charted;
    copy.outOfControl = outOfControl;
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    out.writeByte(FORMAT_VERSION);
    track.writeTo(out);
    evidence.writeTo(out);
    episodes.writeTo(out);
    byte[] missingBits = missing.toByteArray();
    out.writeShort(missingBits.length);
    out.write(missingBits);
    out.writeDouble(firstSeconds);
    out.writeDouble(progress);
    out.writeDouble(peakLevel);
    out.writeLong(samples);
    out.writeLong(charted);
    out.writeLong(outOfControl);
  }

  /** Throws {@link IOException} for a format version that this release does not know. */
  public static BatchState readFrom(DataInput in) throws IOException {
    int version = in.readUnsignedByte();
    if (version != FORMAT_VERSION) {
      throw new IOException(
          "a batch's state has format version "
              + version
              + ", but this release of frtm reads version "
              + FORMAT_VERSION);
    }
    Track track = Track.readFrom(in);
    Evidence evidence = Evidence.readFrom(in);
    Episodes episodes = Episodes.readFrom(in);
    byte[] missingBits = new byte[in.readUnsignedShort()];
    in.readFully(missingBits);
    BatchState state = new BatchState(track, evidence, episodes, BitSet.valueOf(missingBits));
    state.firstSeconds = in.readDouble();
    state.progress = in.readDouble();
    state.peakLevel = in.readDouble();
    state.samples = in.readLong();
    state.charted = in.readLong();
    state.outOfControl = in.readLong();
    return state;
  }
}
