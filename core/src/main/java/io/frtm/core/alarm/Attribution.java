package io.frtm.core.alarm;

import io.frtm.core.chart.Decomposition;
import io.frtm.core.chart.Evaluator;
import io.frtm.core.chart.Signatures;
import io.frtm.core.chart.Statistics;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Says which sources, the variables or the pace, are behind an alarm. */
public final class Attribution {
  private static final int MOST_CONTRIBUTIONS = 5;
  private static final double LEAST_SHARE = 0.03;

  /** The weight of a source's part in T² and SPE, against that of its own offset. */
  private static final double CHART_WEIGHT = 0.5;

  /** A signature's fit, in χ², that is more than chance. */
  private static final double CLEAR_FIT = 12;

  /** By how much the pace must fit better to take the blame from a variable. */
  private static final double CLEAR_LEAD = 1.04;

  /** Fits within this ratio do not bear out a pace that the aligned charts blame. */
  private static final double TIE = 1.15;

  /** The share of the blame that goes over when the signatures overrule the aligned charts. */
  private static final double OVERRULED = 0.8;

  private final List<String> variables;
  private final int pace;
  private final double[] weights;

  /** Whether each variable is high, and the pace behind. */
  private final boolean[] high;

  /** Weighs the sources by the review that {@code evaluator} has just made. */
  public Attribution(
      AlarmRule rule, Evidence evidence, Evaluator evaluator, List<String> variables) {
    this.variables = variables;
    pace = variables.size();
    weights = new double[pace + 1];
    high = new boolean[pace + 1];
    double aligned = level(rule, evidence, Statistics.T2, Statistics.SPE);
    double unaligned = level(rule, evidence, Statistics.UNALIGNED_T2, Statistics.UNALIGNED_SPE);
    double chart = Math.max(aligned, unaligned);
    Decomposition parts = evaluator.decompose(unaligned > aligned);
    for (int source = 0; source <= pace; source++) {
      int strongest = strongestOffset(rule, evidence, source);
      double offset = Math.pow(level(rule, evidence, strongest), 2);
      // A spike or an oscillation has no offset, and shows only in its part of T² and SPE.
      double part = CHART_WEIGHT * chart * chart * parts.shares()[source];
      // Squared, so that the chance evidence of many quiet variables does not dilute a clear one.
      weights[source] = Math.pow(offset + part, 2);
      high[source] = (offset > part ? evidence.average(strongest) : parts.leanings()[source]) > 0;
    }
  }

  /** An alarm that is about the clock alone. */
  public static AlarmChange.Raised ofPace(Cause cause, boolean behind) {
    return new AlarmChange.Raised(cause, List.of(pace(1, behind)));
  }

  /** Checks the leading source against the signatures, and moves the blame if they disagree. */
  public void arbitrate(Signatures signatures) {
    int leader = ranked().get(0);
    int variable = signatures.bestVariable();
    double paceFit = signatures.fit(pace);
    double variableFit = signatures.fit(variable);
    if (leader == pace) {
      // A pace that only one of several variables bears out is better put as that variable's drift.
      boolean drift = pace > 1 ? TIE * variableFit > paceFit : variableFit > TIE * paceFit;
      if (drift && variableFit > CLEAR_FIT) {
        shift(pace, variable, signatures.high(variable));
      } else if (paceFit > CLEAR_FIT) {
        high[pace] = signatures.high(pace);
      }
    } else if (signatures.fit(leader) > CLEAR_FIT && paceFit > CLEAR_LEAD * variableFit) {
      for (int source = 0; source < pace; source++) {
        shift(source, pace, signatures.high(pace));
      }
    } else if (variableFit > 2 * Math.max(CLEAR_FIT, paceFit)
        && signatures.fit(leader) < CLEAR_FIT / 2) {
      // A variable that hardly varies can show the offset that another's fault leaks into it.
      shift(leader, variable, signatures.high(variable));
    }
  }

  public AlarmChange.Raised alarm() {
    double total = Arrays.stream(weights).sum() + Double.MIN_NORMAL;
    List<Integer> order = ranked();
    List<Contribution> contributions = new ArrayList<>();
    for (int source : order.subList(0, Math.min(MOST_CONTRIBUTIONS, order.size()))) {
      double share = weights[source] / total;
      if (contributions.isEmpty() || share >= LEAST_SHARE) {
        contributions.add(
            source == pace
                ? pace(share, high[source])
                : new Contribution(variables.get(source), share, high[source] ? "high" : "low"));
      }
    }
    Cause cause = order.get(0) == pace ? Cause.PACE : Cause.LEVEL;
    return new AlarmChange.Raised(cause, List.copyOf(contributions));
  }

  private void shift(int from, int to, boolean toIsHigh) {
    weights[to] += OVERRULED * weights[from];
    weights[from] *= 1 - OVERRULED;
    high[to] = toIsHigh;
  }

  private List<Integer> ranked() {
    return IntStream.rangeClosed(0, pace)
        .boxed()
        .sorted(Comparator.comparingDouble(source -> -weights[source]))
        .toList();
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
