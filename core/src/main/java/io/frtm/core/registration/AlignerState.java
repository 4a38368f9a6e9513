package io.frtm.core.registration;

import io.frtm.core.format.v1.FollowedV1.ProgrammeV1;
import java.util.Arrays;

/**
 * The dynamic programme of one batch: the costs of its last committed column, the moves into its
 * recent columns, and the path before those, which is fixed.
 */
public final class AlignerState {
  private static final int GROWTH = 34;

  private AdaptiveBand band = new AdaptiveBand();
  private int columns;
  private int fixedColumns;

  /** For a fixed column the path's row; for a recent one the row of its first move. */
  private short[] rows = new short[GROWTH];

  /**
   * For each recent column, the rows advanced on the best way into each row. They share one array,
   * and nothing is allocated for a new column: with many batches, that spares the cache and the
   * garbage collector.
   */
  private byte[] moves = new byte[0];

  /** Where the moves of each recent column begin, from the oldest, and then where the last end. */
  private int[] starts = new int[1];

  /** Those of the last column, and then spare room. */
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

  /** Gives a column the last committed one's rows and costs. */
  void load(LatticeColumn column) {
    column.index = columns - 1;
    if (columns > 0) {
      column.first = rows[columns - 1];
      column.last = column.first + lastWidth() - 1;
      System.arraycopy(costs, 0, column.costs, column.first, lastWidth());
    }
  }

  /** The row at which the best path ended in the last committed column. */
  int endRow() {
    return endRow;
  }

  /** The row one column earlier on the best way into {@code row} of a recent column. */
  int rowBefore(int column, int row) {
    return row - moves[starts[column - fixedColumns] + row - rows[column]];
  }

  void commit(LatticeColumn column, int newEndRow) {
    int width = column.last - column.first + 1;
    reserve(columns + 1);
    rows[columns] = (short) column.first;
    addMoves(column.moves, column.first, width);
    if (width > costs.length) {
      costs = new float[withRoom(width)];
    }
    System.arraycopy(column.costs, column.first, costs, 0, width);
    endRow = newEndRow;
  }

  /** The last column is never fixed. */
  void fixOldestColumn(int row) {
    System.arraycopy(starts, 1, starts, 0, recentColumns());
    rows[fixedColumns++] = (short) row;
  }

  private int recentColumns() {
    return columns - fixedColumns;
  }

  private int lastWidth() {
    int recent = recentColumns();
    return recent == 0 ? 0 : starts[recent] - starts[recent - 1];
  }

  private void addMoves(byte[] source, int first, int width) {
    int recent = recentColumns();
    if (recent + 1 == starts.length) {
      starts = Arrays.copyOf(starts, recent + GROWTH);
    }
    if (starts[recent] + width > moves.length) {
      dropDeadMoves();
      if (starts[recent] + 2 * width > moves.length) {
        moves = Arrays.copyOf(moves, withRoom(starts[recent] + 3 * width));
      }
    }
    System.arraycopy(source, first, moves, starts[recent], width);
    starts[recent + 1] = starts[recent] + width;
    columns++;
  }

  /** Keeps the rows of each column that some path into the last one passes. Paths soon merge. */
  private void dropDeadMoves() {
    int recent = recentColumns();
    int[] skipped = new int[recent];
    int[] widths = new int[recent];
    int lowest = recent == 0 ? 0 : rows[columns - 1];
    int highest = lowest + lastWidth() - 1;
    for (int i = recent - 1; i >= 0; i--) {
      skipped[i] = lowest - rows[fixedColumns + i];
      widths[i] = highest - lowest + 1;
      int first = lowest;
      int last = highest;
      int origin = starts[i] + skipped[i] - first;
      highest = 0;
      for (int row = first; row <= last; row++) {
        int before = row - moves[origin + row];
        lowest = row == first ? before : Math.min(lowest, before);
        highest = Math.max(highest, before);
      }
    }
    int end = 0;
    for (int i = 0; i < recent; i++) {
      System.arraycopy(moves, starts[i] + skipped[i], moves, end, widths[i]);
      rows[fixedColumns + i] = (short) (rows[fixedColumns + i] + skipped[i]);
      starts[i] = end;
      end += widths[i];
    }
    starts[recent] = end;
  }

  private static int withRoom(int size) {
    return size + size / 4;
  }

  private void reserve(int count) {
    if (count > rows.length) {
      rows = Arrays.copyOf(rows, count + GROWTH);
    }
  }

  public ProgrammeV1 stored() {
    dropDeadMoves();
    byte[][] recentMoves = new byte[recentColumns()][];
    Arrays.setAll(recentMoves, i -> Arrays.copyOfRange(moves, starts[i], starts[i + 1]));
    return new ProgrammeV1(
        band.stored(),
        endRow,
        Arrays.copyOf(rows, columns),
        recentMoves,
        Arrays.copyOf(costs, lastWidth()));
  }

  public static AlignerState of(ProgrammeV1 stored) {
    AlignerState state = new AlignerState();
    state.band = AdaptiveBand.of(stored.band());
    state.rows = stored.rows();
    state.skipTo(stored.rows().length - stored.recentMoves().length);
    int size = 0;
    for (byte[] column : stored.recentMoves()) {
      size += column.length;
    }
    state.moves = new byte[size];
    for (byte[] column : stored.recentMoves()) {
      state.addMoves(column, 0, column.length);
    }
    state.endRow = stored.endRow();
    state.costs = stored.costs();
    return state;
  }
}
