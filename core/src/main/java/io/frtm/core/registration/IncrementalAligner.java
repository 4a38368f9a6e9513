package io.frtm.core.registration;

import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Open-ended registration that advances with each sample. Settled columns are committed to the
 * batch's state once; the few newer ones are redone for every sample.
 */
public final class IncrementalAligner implements Aligner {
  /** Share of a typical batch after which the path is fixed. */
  private static final double MEMORY = 0.3;

  /** Share of the template by which the lattice is wider than the band, on each side. */
  private static final double MARGIN = 0.1;

  /** Share of a typical batch over which the current pace is taken. */
  private static final double PACE_SPAN = 0.2;

  /** Rows that cost this much more than the path's end are dropped. A good column costs about 1. */
  private static final float BEAM = 50;

  /** The same for the columns that are redone with each sample, where a miss is soon put right. */
  private static final float TIP_BEAM = 10;

  /** So many whole columns fit the first-level cache. */
  private static final int MEASURED_TOGETHER = 6;

  private final Settings settings;
  private final Band band;
  private final Lattice lattice;
  private final PathSmoother smoother;
  private final int lastRow;
  private final int steps;
  private final int rowsPerStep;
  private final LatticeColumn[] scratch;
  private List<LatticeColumn> finished = new ArrayList<>();
  private int[] path = new int[256];
  private int[] movingColumns = new int[256];
  private int[] movingRows = new int[256];

  public IncrementalAligner(Alignment alignment, Settings settings) {
    this.settings = settings;
    band = alignment.band();
    lattice = new Lattice(alignment, settings);
    smoother = new PathSmoother(alignment.template(), alignment.smoothing());
    lastRow = alignment.template().lastRow();
    steps = alignment.template().steps();
    rowsPerStep = lastRow / steps;
    scratch = new LatticeColumn[settings.count(Setting.LAG) + 2];
    Arrays.setAll(scratch, index -> new LatticeColumn(lastRow));
  }

  @Override
  public void advance(AlignerState state, Curves curves) {
    while (state.columns() < curves.settled()) {
      LatticeColumn before = scratch[0];
      state.load(before);
      LatticeColumn column = scratch[1];
      int index = state.columns();
      int lowest = lowestEnd(state, index);
      int highest = highestEnd(state, index);
      int margin = (int) (MARGIN * lastRow);
      int from = Math.min(lowest, row(band.lowerAt(index))) - margin;
      int to = Math.max(highest, row(band.upperAt(index))) + margin;
      fill(curves, before, from, to, column);
      int end = cheapest(column, lowest, highest);
      prune(column, column.costs[end] + BEAM);
      rebase(column, end);
      state.commit(column, end);
      review(state, end);
    }
  }

  @Override
  public void align(AlignerState state, Curves curves, Warping out) {
    int newest = curves.columns() - 1;
    int open = curves.columns() - state.columns();
    state.load(scratch[0]);
    if (state.columns() > 0) {
      prune(scratch[0], scratch[0].costs[state.endRow()] + TIP_BEAM);
    }
    int lowest = lowestEnd(state, newest);
    int highest = highestEnd(state, newest);
    for (int ahead = 1; ahead <= open; ahead++) {
      int from = lowest - (open - ahead) * lattice.longestMove();
      fill(curves, scratch[ahead - 1], from, highest, scratch[ahead]);
    }
    reservePath(newest);
    path[newest] = cheapest(scratch[open], lowest, highest);
    for (int ahead = open, column = newest; ahead > 0 && column > 0; ahead--, column--) {
      path[column - 1] = path[column] - scratch[ahead].moves[path[column]];
    }
    traceBack(state);
    write(curves, out);
    double ahead = (curves.now() - newest) * pace(newest, 0);
    out.add(curves.now(), out.endPosition() + ahead);
  }

  @Override
  public void alignFinished(Curves curves, Warping out) {
    int newest = curves.columns() - 1;
    while (finished.size() <= newest) {
      finished.add(new LatticeColumn(lastRow));
    }
    lattice.open(finished.get(0));
    for (int index = 1; index <= newest; index++) {
      // Rows from which the open end can no longer be reached are not worth filling.
      lattice.open(
          finished.get(index - 1), lowestToFinish(newest - index), lastRow, finished.get(index));
    }
    for (int from = 0; from <= newest; from += MEASURED_TOGETHER) {
      int to = Math.min(newest + 1, from + MEASURED_TOGETHER);
      lattice.measure(curves, finished.subList(from, to).toArray(LatticeColumn[]::new));
    }
    solveFinished(newest);
    write(curves, out);
  }

  @Override
  public void realignFinished(Aligner before, Curves curves, Warping out) {
    IncrementalAligner other = (IncrementalAligner) before;
    finished = other.finished;
    if (other.lattice.lambda() == lattice.lambda()) {
      reservePath(curves.columns() - 1);
      System.arraycopy(other.path, 0, path, 0, curves.columns());
    } else {
      solveFinished(curves.columns() - 1);
    }
    write(curves, out);
  }

  private int lowestToFinish(int columnsLeft) {
    return lastRow - lattice.openRows() - columnsLeft * lattice.longestMove();
  }

  /** Finds the path through columns that have been measured. */
  private void solveFinished(int newest) {
    reservePath(newest);
    for (int index = 0; index <= newest; index++) {
      LatticeColumn column = finished.get(index);
      if (index == 0) {
        lattice.start(column);
      } else {
        lattice.stepCosts(finished.get(index - 1), column);
      }
      path[index] = cheapest(column, lowestToFinish(newest - index), lastRow);
      rebase(column, path[index]);
    }
    for (int index = newest; index > 0; index--) {
      LatticeColumn column = finished.get(index);
      lattice.chooseMove(finished.get(index - 1), column, path[index]);
      path[index - 1] = path[index] - column.moves[path[index]];
    }
  }

  @Override
  public double distance(Curves curves, Warping warping) {
    double sum = 0;
    for (int column = 0; column < curves.columns(); column++) {
      double position = warping.positionAt(column);
      double pace = (position - warping.positionAt(column - 1)) * steps;
      sum += lattice.distance(curves, column, row(position), pace > 0 ? pace : 1);
    }
    return sum / curves.columns();
  }

  private void fill(Curves curves, LatticeColumn before, int from, int to, LatticeColumn column) {
    if (before.index < 0) {
      lattice.open(column);
      lattice.measure(curves, column);
      lattice.start(column);
    } else {
      lattice.open(before, from, to, column);
      lattice.measure(curves, column);
      lattice.step(before, column);
    }
  }

  private static void prune(LatticeColumn column, float ceiling) {
    while (column.costs[column.first] > ceiling) {
      column.first++;
    }
    while (column.costs[column.last] > ceiling) {
      column.last--;
    }
  }

  /** Costs are kept against the best path's, so that they never outgrow a float. */
  private static void rebase(LatticeColumn column, int end) {
    float[] costs = column.costs;
    float best = costs[end];
    for (int row = column.first; row <= column.last; row++) {
      costs[row] -= best;
    }
  }

  /** Follows the newly committed path back, to update the adaptive band and fix its far end. */
  private void review(AlignerState state, int end) {
    int newest = state.columns() - 1;
    int oldest = state.fixedColumns();
    reservePath(newest);
    path[newest] = end;
    for (int column = newest; column > oldest; column--) {
      path[column - 1] = state.rowBefore(column, path[column]);
    }
    state.band().update(settings, newest, (double) end / lastRow, pace(newest, oldest));
    if (newest - oldest >= MEMORY * steps) {
      state.fixOldestColumn(path[oldest]);
    }
  }

  /** Completes the path from its row in the last committed column back to the start. */
  private void traceBack(AlignerState state) {
    int column = state.columns() - 1;
    for (; column > state.fixedColumns(); column--) {
      path[column - 1] = state.rowBefore(column, path[column]);
    }
    for (; column > 0; column--) {
      // A late change of mind can put the recent path below the fixed one.
      boolean mayStand = path[column] == lastRow || lattice.waitsAt(path[column]);
      int below = mayStand ? path[column] : Math.max(0, path[column] - 1);
      path[column - 1] = Math.min(state.fixedRow(column - 1), below);
    }
  }

  /** Writes the smoothed path. Columns that wait beyond an end of the template have no part. */
  private void write(Curves curves, Warping out) {
    int newest = curves.columns() - 1;
    int unseen = curves.unseen();
    int first = 0;
    while (first < newest && path[first + 1] == 0) {
      first++;
    }
    int last = newest;
    while (last > first && path[last - 1] == lastRow) {
      last--;
    }
    // Of a wait only the last column is kept, so that the charts see how things stand after it.
    int end = first - 1;
    int seenFrom = first;
    for (int column = first; column <= last; column++) {
      if (column == last || path[column] != path[column + 1] || !lattice.waitsAt(path[column])) {
        movingColumns[++end] = column;
        movingRows[end] = path[column];
        seenFrom = column < unseen ? end + 1 : seenFrom;
      }
    }
    double[] rows = smoother.smooth(movingRows, first, seenFrom, end);
    double spacing = 1.0 / lastRow;
    out.clear();
    for (int knot = first; knot <= end; knot++) {
      out.waited(movingColumns[knot] - knot);
      out.add(movingColumns[knot], rows[knot] * spacing);
    }
    if (last < newest) {
      out.add(newest, (rows[end] + (newest - last) * rowsPerStep) * spacing);
    }
  }

  /** The path's recent pace, in positions per step. */
  private double pace(int newest, int oldest) {
    int from = Math.max(oldest, newest - (int) (PACE_SPAN * steps));
    double rows =
        from == newest ? rowsPerStep : (path[newest] - path[from]) / (double) (newest - from);
    return rows / lastRow;
  }

  private int lowestEnd(AlignerState state, int column) {
    return row(state.band().lowerAt(band, column));
  }

  private int highestEnd(AlignerState state, int column) {
    return row(state.band().upperAt(band, column));
  }

  private int row(double position) {
    return (int) (position * lastRow + 0.5);
  }

  /** The cheapest row in a range, or the nearest reachable one if the pace is impossible. */
  private static int cheapest(LatticeColumn column, int lowest, int highest) {
    int best = Math.max(column.first, Math.min(lowest, column.last));
    float[] costs = column.costs;
    float least = costs[best];
    int last = Math.min(highest, column.last);
    for (int row = best + 1; row <= last; row++) {
      if (costs[row] < least) {
        least = costs[row];
        best = row;
      }
    }
    return best;
  }

  private void reservePath(int newest) {
    if (newest >= path.length) {
      path = new int[2 * newest];
      movingColumns = new int[path.length];
      movingRows = new int[path.length];
    }
  }
}
