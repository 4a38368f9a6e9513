package io.frtm.core.alarm;

import io.frtm.core.chart.Decomposition;
import io.frtm.core.chart.Signatures;
import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.FaultPattern;
import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.Observation;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.sensor.Diagnosis;
import io.frtm.core.sensor.SensorPast;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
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

  private final List<Standard> standards;
  private final RunningEvidence evidence;
  private final List<String> variables;
  private final int pace;
  private final double[] weights;

  /** Whether each variable is high, and the pace behind. */
  private final boolean[] high;

  private final FaultPattern[] patterns;

  /** An attribution that blames nothing yet. */
  public Attribution(List<Standard> standards, RunningEvidence evidence, List<String> variables) {
    this.standards = standards;
    this.evidence = evidence;
    evidence.arrange(standards);
    this.variables = variables;
    pace = variables.size();
    weights = new double[pace + 1];
    high = new boolean[pace + 1];
    patterns = new FaultPattern[pace];
    Arrays.fill(patterns, FaultPattern.OFFSET);
  }

  /** Weighs the sources by their offsets, and by their part in the chart that stands highest. */
  public void weigh(Observation now) {
    double chart = 0;
    Projection view = now.primary();
    for (Standard standard : standards) {
      if (standard.evidence().subject() == Evidence.Subject.BATCH
          && evidence.level(standard, 0) > chart) {
        chart = evidence.level(standard, 0);
        view = Objects.requireNonNullElse(standard.evidence().projection(now), now.primary());
      }
    }
    // Without clipping, which would hide a sudden large step among the noise.
    Decomposition parts = Decomposition.of(view, pace);
    for (int source = 0; source <= pace; source++) {
      double strongest = strongestOffset(source);
      double offset = Math.pow(strongest, 2);
      // A passing fault has no offset, and shows only in its part of T² and SPE.
      double part = CHART_WEIGHT * chart * chart * parts.shares()[source];
      // Squared, so that the chance evidence of many quiet variables does not dilute a clear one.
      weights[source] = Math.pow(offset + part, 2);
      high[source] = (offset > part ? strongest : parts.leanings()[source]) > 0;
    }
  }

  /** Names the pattern of each variable with a quick fault, and blames the worst. False if none. */
  public boolean addQuickFaults(List<SensorPast> sensors) {
    RunningEvidence.Suspect worst = evidence.suspect(standards);
    if (worst == null || worst.level() < RunningEvidence.TELLING) {
      return false;
    }
    for (int variable = 0; variable < pace; variable++) {
      int wanted = variable;
      RunningEvidence.Suspect suspect = evidence.suspect(standards, other -> other == wanted);
      if (suspect != null && suspect.level() >= RunningEvidence.TELLING) {
        Diagnosis diagnosis = suspect.evidence().diagnose(sensors.get(variable));
        patterns[variable] = diagnosis.pattern();
        high[variable] = diagnosis.high();
        weights[variable] += Math.pow(suspect.level(), 4);
      }
    }
    blame(worst.variable(), high[worst.variable()]);
    return true;
  }

  /** Gives one variable most of the blame. */
  public void blame(int variable, boolean isHigh) {
    weights[variable] += 1;
    for (int source = 0; source <= pace; source++) {
      if (source != variable) {
        shift(source, variable, isHigh);
      }
    }
  }

  /** An alarm that is about the clock alone. */
  public static AlarmChange.Raised ofPace(Cause cause, boolean behind) {
    return new AlarmChange.Raised(cause, List.of(Contribution.ofPace(1, behind)));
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
                ? Contribution.ofPace(share, high[source])
                : new Contribution(
                    variables.get(source), share, high[source] ? "high" : "low", patterns[source]));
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

  /** The level of a source's strongest offset, with its sign. */
  private double strongestOffset(int source) {
    Evidence.Subject subject = source == pace ? Evidence.Subject.PACE : Evidence.Subject.VARIABLE;
    int variable = source == pace ? 0 : source;
    double strongest = 0;
    for (Standard standard : standards) {
      if (standard.evidence().subject() == subject
          && standard.evidence().form() != Evidence.Form.EXCESS
          && evidence.level(standard, variable) > Math.abs(strongest)) {
        strongest =
            Math.copySign(evidence.level(standard, variable), evidence.value(standard, variable));
      }
    }
    return strongest;
  }
}
