package io.frtm.core.registration;

import io.frtm.core.format.v1.FollowedV1.ProgrammeV1;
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

  public ProgrammeV1 stored() {
    return new ProgrammeV1(
        band.stored(),
        endRow,
        Arrays.copyOf(rows, columns),
        Arrays.copyOfRange(moves, fixedColumns, columns),
        costs);
  }

  public static AlignerState of(ProgrammeV1 stored) {
    AlignerState state = new AlignerState();
    state.band = AdaptiveBand.of(stored.band());
    state.columns = stored.rows().length;
    state.fixedColumns = state.columns - stored.recentMoves().length;
    state.endRow = stored.endRow();
    state.costs = stored.costs();
    state.reserve(state.columns);
    System.arraycopy(stored.rows(), 0, state.rows, 0, state.columns);
    System.arraycopy(
        stored.recentMoves(), 0, state.moves, state.fixedColumns, stored.recentMoves().length);
    return state;
  }
}
