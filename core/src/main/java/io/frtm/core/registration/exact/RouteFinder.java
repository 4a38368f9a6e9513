package io.frtm.core.registration.exact;

import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.util.Arrays;
import java.util.List;

/**
 * The dynamic programme of Centofanti et al., supplement A.1: a shortest path by average cost, on a
 * lattice that then narrows round it (Deriso and Boyd, A general optimization framework for dynamic
 * time warping, 2019).
 */
final class RouteFinder {
  /** The weights of value against slope that the paper tries. */
  static final List<Double> ALPHAS = List.of(1.0, 0.5, 0.0);

  /** The share of its width that the lattice keeps at each refinement. */
  private static final double NARROWING = 0.15;

  /** Keeps a path along the lattice's edge, whose slope is a bound, from being lost to rounding. */
  private static final double ROUNDING = 1e-9;

  /** Makes the straight warping the best one when the curves are flat and λ is 0. */
  private static final double LEAST_LAMBDA = 1e-12;

  private final double lambda;
  private final double leastSlope;
  private final double mostSlope;
  private final int refinements;
  private final Nodes[] lattice;
  private final double[] averageSoFar;
  private final double[] shareOfStep;

  RouteFinder(double lambda, Settings settings) {
    this.lambda = Math.max(lambda, LEAST_LAMBDA);
    leastSlope = settings.get(Setting.EXACT_LEAST_SLOPE);
    mostSlope = settings.get(Setting.EXACT_MOST_SLOPE);
    refinements = settings.count(Setting.EXACT_REFINEMENTS);
    int nodes = settings.count(Setting.EXACT_NODES);
    lattice = new Nodes[settings.count(Setting.EXACT_INTERVALS) + 1];
    Arrays.setAll(lattice, point -> new Nodes(nodes));
    averageSoFar = new double[nodes];
    shareOfStep = new double[nodes];
  }

  Route find(Region region, Mismatch mismatch) {
    Route best = Route.straight(region);
    for (double alpha : ALPHAS) {
      Route route = search(Route.straight(region), region.duration(), mismatch, alpha);
      double reach = region.duration() / 2;
      for (int round = 0; round < refinements; round++) {
        reach *= NARROWING;
        route = route.orCheaper(search(route, reach, mismatch, alpha));
      }
      best = best.orCheaper(route);
    }
    return best;
  }

  /** The best route that stays within {@code reach} of another. */
  private Route search(Route around, double reach, Mismatch mismatch, double alpha) {
    Region region = around.region();
    for (int point = 0; point <= region.intervals(); point++) {
      double centre = around.timeAt(point);
      double lowest = Math.max(region.earliest(point, leastSlope, mostSlope), centre - reach);
      double highest = Math.min(region.latest(point, leastSlope, mostSlope), centre + reach);
      if (lowest > highest) {
        return Route.straight(region);
      }
      Nodes nodes = lattice[point];
      nodes.spread(lowest, highest);
      if (point == 0) {
        Arrays.fill(nodes.costs, 0);
        continue;
      }
      mismatch.measure(region.position(point), alpha, nodes);
      step(region, lattice[point - 1], nodes);
      if (lowest == 0 && region.position(point) <= region.begin().positions() + ROUNDING) {
        nodes.costs[0] = 0;
      }
    }
    return cheapestEnd(region);
  }

  private void step(Region region, Nodes from, Nodes to) {
    double spacing = region.spacing();
    double target = region.targetSlope();
    int count = from.times.length;
    for (int node = 0; node < count; node++) {
      shareOfStep[node] = spacing / (from.covered[node] + spacing);
      averageSoFar[node] = from.costs[node] / (from.covered[node] + spacing);
    }
    double shortest = leastSlope * spacing * (1 - ROUNDING);
    double longest = mostSlope * spacing * (1 + ROUNDING);
    double perSpacing = 1 / spacing;
    int first = 0;
    int end = 0;
    for (int node = 0; node < count; node++) {
      double time = to.times[node];
      while (first < count && time - from.times[first] > longest) {
        first++;
      }
      while (end < count && time - from.times[end] >= shortest) {
        end++;
      }
      // The step's cost, with the penalty, as a polynomial in the time that it takes.
      double constant = to.constant[node] + lambda * target * target;
      double linear = (to.linear[node] - 2 * lambda * target) * perSpacing;
      double quadratic = (to.quadratic[node] + lambda) * perSpacing * perSpacing;
      double least = Double.POSITIVE_INFINITY;
      int best = -1;
      for (int source = first; source < end; source++) {
        double taken = time - from.times[source];
        double cost = constant + taken * (linear + taken * quadratic);
        double average = averageSoFar[source] + shareOfStep[source] * cost;
        if (average < least) {
          least = average;
          best = source;
        }
      }
      if (best >= 0) {
        to.covered[node] = from.covered[best] + spacing;
        to.costs[node] = least * to.covered[node];
        to.previous[node] = best;
      }
    }
  }

  /** A path may end at the template's end or, near enough to it, at the batch's. */
  private Route cheapestEnd(Region region) {
    double least = Double.POSITIVE_INFINITY;
    int endPoint = -1;
    int endNode = -1;
    for (int point = region.intervals();
        point > 0
            && region.position(region.intervals() - point) <= region.end().positions() + ROUNDING;
        point--) {
      Nodes nodes = lattice[point];
      for (int node = 0; node < nodes.times.length; node++) {
        boolean ends = point == region.intervals() || nodes.times[node] == region.duration();
        if (ends && nodes.previous[node] >= 0 && nodes.costs[node] / nodes.covered[node] < least) {
          least = nodes.costs[node] / nodes.covered[node];
          endPoint = point;
          endNode = node;
        }
      }
    }
    return endPoint < 0 ? Route.straight(region) : traceBack(region, endPoint, endNode, least);
  }

  private Route traceBack(Region region, int endPoint, int endNode, double cost) {
    double[] times = new double[endPoint + 1];
    int point = endPoint;
    for (int node = endNode; node >= 0; point--) {
      times[point] = lattice[point].times[node];
      node = lattice[point].previous[node];
    }
    return new Route(region, point + 1, Arrays.copyOfRange(times, point + 1, times.length), cost);
  }
}
