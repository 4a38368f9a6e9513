package io.frtm.core.registration;

import io.frtm.core.numeric.PackedArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The dynamic programme of one batch: the costs of its last committed column, the moves into its
 * recent columns, and the path before those, which is fixed.
 */
public final class AlignerState {
  private static final byte[] FORGOTTEN = new byte[0];

  private AdaptiveBand band = new AdaptiveBand();
  private int columns;
  private int fixedColumns;

  /** For a fixed column the path's row; for a recent one the row of its first move. */
  private short[] rows = new short[32];

  /** For a recent column, the rows advanced on the best way into each row. Never modified. */
  private byte[][] moves = new byte[32][];

  private float[] costs = new float[0];
  private int endRow;

  public AdaptiveBand band() {
    return band;
  }

  /** The number of columns committed. */
  public int columns() {
    return columns;
  }

  /** Counts columns as done, for an aligner that keeps no programme. */
  public void skipTo(int column) {
    reserve(column);
    columns = column;
    fixedColumns = column;
  }

  int fixedColumns() {
    return fixedColumns;
  }

  int fixedRow(int column) {
    return rows[column];
  }

  /** The first row of {@link #costs}. */
  int firstRow() {
    return rows[columns - 1];
  }

  float[] costs() {
    return costs;
  }

  /** The row at which the best path ended in the last committed column. */
  int endRow() {
    return endRow;
  }

  /** The row one column earlier on the best way into {@code row} of a recent column. */
  int rowBefore(int column, int row) {
    return row - moves[column][row - rows[column]];
  }

  void commit(int firstRow, float[] newCosts, byte[] newMoves, int newEndRow) {
    reserve(columns + 1);
    rows[columns] = (short) firstRow;
    moves[columns++] = newMoves;
    costs = newCosts;
    endRow = newEndRow;
  }

  void fixOldestColumn(int row) {
    rows[fixedColumns] = (short) row;
    moves[fixedColumns++] = FORGOTTEN;
  }

  private void reserve(int count) {
    if (count > rows.length) {
      rows = Arrays.copyOf(rows, count + 32);
      moves = Arrays.copyOf(moves, rows.length);
    }
  }

  public AlignerState copy() {
    AlignerState copy = new AlignerState();
    copy.band = band.copy();
    copy.columns = columns;
    copy.fixedColumns = fixedColumns;
    copy.rows = rows.clone();
    copy.moves = moves.clone();
    copy.costs = costs;
    copy.endRow = endRow;
    return copy;
  }

  public void writeTo(DataOutput out) throws IOException {
    band.writeTo(out);
    out.writeInt(columns);
    out.writeInt(fixedColumns);
    out.writeInt(endRow);
    ByteBuffer packedRows = ByteBuffer.allocate(columns * Short.BYTES);
    packedRows.asShortBuffer().put(rows, 0, columns);
    out.write(packedRows.array());
    for (int column = fixedColumns; column < columns; column++) {
      out.writeShort(moves[column].length);
      out.write(moves[column]);
    }
    out.writeShort(costs.length);
    PackedArrays.write(out, costs, 0, costs.length);
  }

  public static AlignerState readFrom(DataInput in) throws IOException {
    AlignerState state = new AlignerState();
    state.band = AdaptiveBand.readFrom(in);
    state.columns = in.readInt();
    state.fixedColumns = in.readInt();
    state.endRow = in.readInt();
    state.reserve(state.columns);
    byte[] packedRows = new byte[state.columns * Short.BYTES];
    in.readFully(packedRows);
    ByteBuffer.wrap(packedRows).asShortBuffer().get(state.rows, 0, state.columns);
    for (int column = state.fixedColumns; column < state.columns; column++) {
      state.moves[column] = new byte[in.readUnsignedShort()];
      in.readFully(state.moves[column]);
    }
    state.costs = new float[in.readUnsignedShort()];
    PackedArrays.read(in, state.costs, 0, state.costs.length);
    return state;
  }
}
