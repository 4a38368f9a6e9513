package io.frtm.core.registration;

/** Scratch space for one column of the lattice. Arrays are indexed by template row. */
final class LatticeColumn {
  /** The least cost of a path into each row from {@code first} to {@code last}. */
  final float[] costs;

  /** The part of a move's cost into each row that is the same at any pace. */
  final float[] mismatch;

  /** The part that goes with the pace. */
  final float[] linear;

  /** The part that goes with the square of the pace. */
  final float[] quadratic;

  /** The rows advanced on the best way into each row. */
  final byte[] moves;

  int index;
  int first;
  int last;

  LatticeColumn(int lastRow) {
    costs = new float[lastRow + 1];
    moves = new byte[lastRow + 1];
    mismatch = new float[lastRow + 1];
    linear = new float[lastRow + 1];
    quadratic = new float[lastRow + 1];
  }
}
