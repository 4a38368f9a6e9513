package io.frtm.core.alarm;

import io.frtm.core.evidence.Evidence;
import io.frtm.core.evidence.Review;
import io.frtm.core.format.v2.StateV2.EvidenceV2;
import io.frtm.core.settings.Settings;
import java.nio.FloatBuffer;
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

  /** The values of all kinds in one array: with many batches, each array is a cache miss. */
  private float[] running = new float[0];

  /** The standards whose order {@link #running} has. */
  private List<Standard> order = List.of();

  /** Values that were read from a state, until standards give them their places. */
  private Map<String, float[]> unplaced = Map.of();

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
    arrange(standards);
    Settings settings = review.observation().frame().settings();
    Standard before = null;
    Memory memory = null;
    for (int kind = 0, start = 0; kind < standards.size(); kind++) {
      Standard standard = standards.get(kind);
      int width = standard.thresholds().length;
      double[] reading = review.readings()[kind];
      boolean excess = standard.form == Evidence.Form.EXCESS;
      boolean atEnd = standard.axis == Evidence.Axis.END;
      if (reading.length > 0 || excess) {
        // Neighbours mostly fade alike, which saves an exponential.
        if (memory == null
            || before == null
            || before.form != standard.form
            || atEnd
            || before.axis == Evidence.Axis.END) {
          memory = Memory.of(standard.form, standard.axis, settings, excess && !fading ? 0 : steps);
        }
        before = standard;
        gather(standard, start, reading, review, memory);
      } else if (atEnd) {
        Arrays.fill(running, start, start + width, 0);
      }
      for (int variable = 0; variable < width && standard.raises; variable++) {
        level = Math.max(level, standard.level(variable, running[start + variable]));
      }
      start += width;
    }
  }

  private void gather(
      Standard standard, int start, double[] reading, Review review, Memory memory) {
    double trust =
        standard.form != Evidence.Form.EXCESS && standard.axis == Evidence.Axis.TEMPLATE
            ? review.trust()
            : 1;
    double step = standard.axis.step(review.clock(), review.position());
    for (int variable = 0; variable < standard.thresholds().length; variable++) {
      double score =
          reading.length == 0
              ? Double.NaN
              : standard.baselines().get(variable).standardise(step, reading[variable]);
      running[start + variable] = memory.after(running[start + variable], trust * score);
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
    arrange(standards);
    Suspect best = null;
    for (Standard standard : standards) {
      if (standard.form == Evidence.Form.EXCESS) {
        for (int variable = 0; variable < standard.thresholds().length; variable++) {
          double found = among.test(variable) ? level(standard, variable) : 0;
          if (found > (best == null ? 0 : best.level)) {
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

  /** For one of the standards that were last arranged. */
  float value(Standard standard, int variable) {
    int start = 0;
    for (Standard earlier : order.subList(0, order.indexOf(standard))) {
      start += earlier.thresholds().length;
    }
    return running[start + variable];
  }

  /** Puts the values in the order of a segment's standards. */
  @SuppressWarnings("ReferenceEquality") // A segment has one list.
  void arrange(List<Standard> standards) {
    if (standards == order) {
      return;
    }
    Map<String, float[]> byKey = byKey();
    FloatBuffer placed =
        FloatBuffer.allocate(
            standards.stream().mapToInt(standard -> standard.thresholds().length).sum());
    for (Standard standard : standards) {
      placed.put(
          byKey.getOrDefault(standard.evidence().key(), new float[standard.thresholds().length]));
    }
    running = placed.array();
    order = standards;
    unplaced = Map.of();
  }

  private Map<String, float[]> byKey() {
    Map<String, float[]> byKey = new LinkedHashMap<>(unplaced);
    int start = 0;
    for (Standard standard : order) {
      int end = start + standard.thresholds().length;
      byKey.put(standard.evidence().key(), Arrays.copyOfRange(running, start, end));
      start = end;
    }
    return byKey;
  }

  public EvidenceV2 stored() {
    return new EvidenceV2(clock, level, byKey());
  }

  public static RunningEvidence of(EvidenceV2 stored) {
    RunningEvidence evidence = new RunningEvidence();
    evidence.unplaced = stored.byName();
    evidence.clock = stored.clock();
    evidence.level = stored.level();
    return evidence;
  }
}
