package io.frtm.core.format.v1;

import io.frtm.core.numeric.PackedArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * The smoother and the dynamic programme of one batch.
 *
 * @param reviewTick the quarter step of the last review
 */
public record FollowedV1(
    CurvesV1 curves, List<FilterV1> filters, ProgrammeV1 programme, long samples, int reviewTick) {
  /** Values of every column and the tip; slopes from the first column that has not settled. */
  public record CurvesV1(
      int variables, int columns, int settled, double now, float[] values, float[] openSlopes) {
    void writeTo(DataOutput out) throws IOException {
      out.writeInt(variables);
      out.writeInt(columns);
      out.writeInt(settled);
      out.writeDouble(now);
      PackedArrays.write(out, values);
      PackedArrays.write(out, openSlopes);
    }

    static CurvesV1 readFrom(DataInput in) throws IOException {
      int variables = in.readInt();
      int columns = in.readInt();
      int settled = in.readInt();
      return new CurvesV1(
          variables,
          columns,
          settled,
          in.readDouble(),
          PackedArrays.readFloats(in, (columns + 1) * variables),
          PackedArrays.readFloats(in, (columns + 1 - settled) * variables));
    }
  }

  /** One variable's Kalman filter. */
  public record FilterV1(
      double time,
      double value,
      double slope,
      double valueVariance,
      double covariance,
      double slopeVariance,
      double[] marks) {
    private static final int MARK_SIZE = 6;

    void writeTo(DataOutput out) throws IOException {
      out.writeDouble(time);
      out.writeDouble(value);
      out.writeDouble(slope);
      out.writeDouble(valueVariance);
      out.writeDouble(covariance);
      out.writeDouble(slopeVariance);
      out.writeInt(marks.length / MARK_SIZE);
      PackedArrays.write(out, marks);
    }

    static FilterV1 readFrom(DataInput in) throws IOException {
      return new FilterV1(
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          in.readDouble(),
          PackedArrays.readDoubles(in, in.readInt() * MARK_SIZE));
    }
  }

  /** The adaptive band. */
  public record SteadinessV1(
      double clock, double position, double pace, double steadySince, double relaxedWidth) {
    void writeTo(DataOutput out) throws IOException {
      out.writeDouble(clock);
      out.writeDouble(position);
      out.writeDouble(pace);
      out.writeDouble(steadySince);
      out.writeDouble(relaxedWidth);
    }

    static SteadinessV1 readFrom(DataInput in) throws IOException {
      return new SteadinessV1(
          in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble());
    }
  }

  /** A row for every column, moves for the last ones, and the costs of the very last. */
  public record ProgrammeV1(
      SteadinessV1 band, int endRow, short[] rows, byte[][] recentMoves, float[] costs) {
    void writeTo(DataOutput out) throws IOException {
      band.writeTo(out);
      out.writeInt(rows.length);
      out.writeInt(rows.length - recentMoves.length);
      out.writeInt(endRow);
      ByteBuffer packedRows = ByteBuffer.allocate(rows.length * Short.BYTES);
      packedRows.asShortBuffer().put(rows);
      out.write(packedRows.array());
      for (byte[] moves : recentMoves) {
        out.writeShort(moves.length);
        out.write(moves);
      }
      out.writeShort(costs.length);
      PackedArrays.write(out, costs);
    }

    static ProgrammeV1 readFrom(DataInput in) throws IOException {
      SteadinessV1 band = SteadinessV1.readFrom(in);
      short[] rows = new short[in.readInt()];
      byte[][] recentMoves = new byte[rows.length - in.readInt()][];
      int endRow = in.readInt();
      ByteBuffer.wrap(PackedArrays.readBytes(in, rows.length * Short.BYTES))
          .asShortBuffer()
          .get(rows);
      for (int column = 0; column < recentMoves.length; column++) {
        recentMoves[column] = PackedArrays.readBytes(in, in.readUnsignedShort());
      }
      return new ProgrammeV1(
          band, endRow, rows, recentMoves, PackedArrays.readFloats(in, in.readUnsignedShort()));
    }
  }

  public void writeTo(DataOutput out) throws IOException {
    curves.writeTo(out);
    for (FilterV1 filter : filters) {
      filter.writeTo(out);
    }
    programme.writeTo(out);
    out.writeLong(samples);
    out.writeInt(reviewTick);
  }

  public static FollowedV1 readFrom(DataInput in) throws IOException {
    CurvesV1 curves = CurvesV1.readFrom(in);
    List<FilterV1> filters = new ArrayList<>();
    for (int variable = 0; variable < curves.variables(); variable++) {
      filters.add(FilterV1.readFrom(in));
    }
    return new FollowedV1(curves, filters, ProgrammeV1.readFrom(in), in.readLong(), in.readInt());
  }
}
