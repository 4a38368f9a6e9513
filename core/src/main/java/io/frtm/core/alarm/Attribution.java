package io.frtm.core.alarm;

import io.frtm.core.chart.Decomposition;
import io.frtm.core.chart.Evaluator;
import io.frtm.core.chart.Statistics;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Says which variables, or the pace, are behind an alarm. */
public final class Attribution {
  private static final int MOST_CONTRIBUTIONS = 5;
  private static final double LEAST_SHARE = 0.03;
  private static final double CHART_WEIGHT = 0.5;

  private Attribution() {}

  /** Explains the review that {@code evaluator} has just made. */
  public static AlarmChange.Raised explain(
      AlarmRule rule, Evidence evidence, Evaluator evaluator, List<String> variables) {
    double aligned = level(rule, evidence, Statistics.T2, Statistics.SPE);
    double unaligned = level(rule, evidence, Statistics.UNALIGNED_T2, Statistics.UNALIGNED_SPE);
    double chart = Math.max(aligned, unaligned);
    Decomposition parts = evaluator.decompose(unaligned > aligned);
    double[] weights = new double[variables.size() + 1];
    boolean[] high = new boolean[weights.length];
    for (int source = 0; source < weights.length; source++) {
      int strongest = strongestOffset(rule, evidence, source);
      double offset = Math.pow(rule.level(strongest, evidence.average(strongest)), 2);
      // A spike or an oscillation has no offset, and shows only in its part of T² and SPE.
      double part = CHART_WEIGHT * chart * chart * parts.shares()[source];
      weights[source] = offset + part;
      high[source] = (offset > part ? evidence.average(strongest) : parts.leanings()[source]) > 0;
    }
    return rank(weights, high, variables);
  }

  /** An alarm that is about the clock alone. */
  public static AlarmChange.Raised ofPace(Cause cause, boolean behind) {
    return new AlarmChange.Raised(cause, List.of(pace(1, behind)));
  }

  private static AlarmChange.Raised rank(double[] weights, boolean[] high, List<String> variables) {
    double total = Arrays.stream(weights).sum();
    List<Integer> order =
        IntStream.range(0, weights.length)
            .boxed()
            .sorted(Comparator.comparingDouble(source -> -weights[source]))
            .limit(MOST_CONTRIBUTIONS)
            .toList();
    List<Contribution> contributions = new ArrayList<>();
    for (int source : order) {
      double share = weights[source] / total;
      if (contributions.isEmpty() || share >= LEAST_SHARE) {
        contributions.add(
            source == variables.size()
                ? pace(share, high[source])
                : new Contribution(variables.get(source), share, high[source] ? "high" : "low"));
      }
    }
    Cause cause = order.get(0) == variables.size() ? Cause.PACE : Cause.LEVEL;
    return new AlarmChange.Raised(cause, List.copyOf(contributions));
  }

  private static Contribution pace(double share, boolean behind) {
    return new Contribution(Contribution.PACE, share, behind ? "behind" : "ahead");
  }

  private static int strongestOffset(AlarmRule rule, Evidence evidence, int source) {
    int strongest = Statistics.offset(source, 0);
    for (int window = 1; window < Statistics.windows(); window++) {
      int offset = Statistics.offset(source, window);
      if (level(rule, evidence, offset) > level(rule, evidence, strongest)) {
        strongest = offset;
      }
    }
    return strongest;
  }

  private static double level(AlarmRule rule, Evidence evidence, int... statistics) {
    double level = 0;
    for (int statistic : statistics) {
      level = Math.max(level, rule.level(statistic, evidence.average(statistic)));
    }
    return level;
  }
}
