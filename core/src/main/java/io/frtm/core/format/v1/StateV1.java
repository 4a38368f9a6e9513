package io.frtm.core.format.v1;

import io.frtm.core.numeric.PackedArrays;
import java.io.DataInput;
import java.io.IOException;

/**
 * A running batch, after the byte that gives the version.
 *
 * @param averages the running evidence, in the order of {@link StatisticsV1}
 * @param openCause the name of the open alarm's cause; empty if there is none
 */
public record StateV1(
    FollowedV1 followed,
    float[] averages,
    double reviewClock,
    double level,
    String openCause,
    double lastLoud,
    boolean overran,
    int raised,
    byte[] missing,
    double firstSeconds,
    double progress,
    double peakLevel,
    long samples,
    long charted,
    long outOfControl) {
  public static StateV1 readFrom(DataInput in) throws IOException {
    return new StateV1(
        FollowedV1.readFrom(in),
        PackedArrays.readFloats(in, in.readInt()),
        in.readDouble(),
        in.readDouble(),
        in.readUTF(),
        in.readDouble(),
        in.readBoolean(),
        in.readInt(),
        PackedArrays.readBytes(in, in.readUnsignedShort()),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readLong(),
        in.readLong(),
        in.readLong());
  }
}
