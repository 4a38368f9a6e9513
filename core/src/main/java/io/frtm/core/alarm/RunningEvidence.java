package io.frtm.core.alarm;

import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.Review;
import io.frtm.core.format.v2.StateV2.EvidenceV2;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The evidence that has gathered against one batch. It carries over from stage to stage. */
public final class RunningEvidence {
  /** The level from which a quick fault is taken to be what an alarm is about. */
  static final double TELLING = 0.6;

  /** A variable that a quick kind of evidence accuses. */
  public record Suspect(Evidence evidence, int variable, double level) {}

  private final Map<String, float[]> byKey = new LinkedHashMap<>();
  private double clock = Double.NaN;
  private double level;

  /** Starts the next segment's clock. */
  public void restartClock() {
    clock = Double.NaN;
  }

  /**
   * Takes a review.
   *
   * @param fading false to keep an excess at its peak, while its pattern is being made out
   */
  public void add(Review review, List<Standard> standards, boolean fading) {
    double steps = Memory.elapsed(clock, review.clock());
    clock = review.clock();
    level = 0;
    for (Standard standard : standards) {
      Evidence kind = standard.evidence();
      float[] running = running(standard);
      Review.Reading reading = Review.among(review.readings(), kind);
      boolean excess = kind.form() == Evidence.Form.EXCESS;
      if (reading != null || excess) {
        double trust = !excess && kind.axis() == Evidence.Axis.TEMPLATE ? review.trust() : 1;
        Memory memory =
            Memory.of(kind, review.observation().frame().settings(), excess && !fading ? 0 : steps);
        for (int variable = 0; variable < running.length; variable++) {
          double score =
              reading == null
                  ? Double.NaN
                  : standard
                      .baselines()
                      .get(variable)
                      .standardise(
                          kind.axis().step(review.clock(), review.position()),
                          reading.values()[variable]);
          running[variable] = memory.after(running[variable], trust * score);
        }
      } else if (kind.axis() == Evidence.Axis.END) {
        Arrays.fill(running, 0);
      }
      for (int variable = 0;
          variable < running.length && kind.subject() != Evidence.Subject.PACE;
          variable++) {
        level = Math.max(level, standard.level(variable, running[variable]));
      }
    }
  }

  /** The strongest evidence at the last review; 1 or more is an alarm. */
  public double level() {
    return level;
  }

  /** The quick evidence that tells most about the batch; null if there is none at all. */
  public @Nullable Suspect suspect(List<Standard> standards) {
    return suspect(standards, variable -> true);
  }

  @Nullable Suspect suspect(List<Standard> standards, IntPredicate among) {
    Suspect best = null;
    for (Standard standard : standards) {
      if (standard.evidence().form() == Evidence.Form.EXCESS) {
        for (int variable = 0; variable < standard.thresholds().length; variable++) {
          double found = level(standard, variable);
          if (among.test(variable) && found > (best == null ? 0 : best.level)) {
            best = new Suspect(standard.evidence(), variable, found);
          }
        }
        if (best != null && best.level >= TELLING && best.evidence.conclusive()) {
          break;
        }
      }
    }
    return best;
  }

  double level(Standard standard, int variable) {
    return standard.level(variable, value(standard, variable));
  }

  float value(Standard standard, int variable) {
    return running(standard)[variable];
  }

  private float[] running(Standard standard) {
    return byKey.computeIfAbsent(
        standard.evidence().key(), key -> new float[standard.thresholds().length]);
  }

  public EvidenceV2 stored() {
    Map<String, float[]> copies = new LinkedHashMap<>();
    byKey.forEach((key, values) -> copies.put(key, values.clone()));
    return new EvidenceV2(clock, level, copies);
  }

  public static RunningEvidence of(EvidenceV2 stored) {
    RunningEvidence evidence = new RunningEvidence();
    evidence.byKey.putAll(stored.byName());
    evidence.clock = stored.clock();
    evidence.level = stored.level();
    return evidence;
  }
}
