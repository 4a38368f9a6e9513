package io.frtm.core.registration.exact;

import java.util.Arrays;

/** The evenly spaced batch times open to one template position, and the best path into each. */
final class Nodes {
  final double[] times;

  /** Scratch space for {@link Mismatch}, and the coefficients that it finds. */
  final double[] indices;

  final double[] constant;
  final double[] linear;
  final double[] quadratic;

  /** The integral of the cost along the best path; infinite if no path leads here. */
  final double[] costs;

  /** The template length that the best path has covered: Δ in the paper. */
  final double[] covered;

  /** The node one position earlier on the best path; -1 where it starts. */
  final int[] previous;

  Nodes(int count) {
    times = new double[count];
    indices = new double[count];
    constant = new double[count];
    linear = new double[count];
    quadratic = new double[count];
    costs = new double[count];
    covered = new double[count];
    previous = new int[count];
  }

  /** Places the nodes, with no path into any. */
  void spread(double lowest, double highest) {
    int last = times.length - 1;
    for (int node = 0; node < last; node++) {
      times[node] = lowest + (highest - lowest) * node / last;
    }
    times[last] = highest;
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    Arrays.fill(covered, 0);
    Arrays.fill(previous, -1);
  }

  /** F at a node, for a warping slope. */
  double mismatch(int node, double slope) {
    return constant[node] + slope * (linear[node] + slope * quadratic[node]);
  }
}
