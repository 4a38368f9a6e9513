package io.frtm.trainer.alarm;

import io.frtm.core.evidence.Evidence;
import io.frtm.core.numeric.Robust;
import io.frtm.trainer.engine.BatchKey;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sets every alarm threshold so that one share of good batches crosses any. Each batch gets one
 * score, from {@link Yardsticks} that did not see it, and the threshold is the conformal quantile
 * of the scores (Vovk, Gammerman and Shafer 2005, Algorithmic Learning in a Random World, 2.2).
 *
 * <p>A batch that screening set aside counts like any other, since it may have been good. Only one
 * that a gap parts from the rest is taken to be faulty, or it would lift the threshold over its own
 * fault.
 */
public final class AlarmFit {
  private static final double LEAST_THRESHOLD = 0.1;
  private static final int ROUNDS = 2;

  /** The score from which a batch is taken to be faulty. The threshold is mostly about 3. */
  private static final double FAULTY = 7;

  private static final double FAULTY_IF_SUSPECT = 4.5;
  private static final double MOST_FAULTY = 0.15;

  /** The share of the rate that those taken to be faulty may use up. */
  private static final double MOST_PUT_BY = 0.25;

  /**
   * One calibration batch.
   *
   * @param suspect whether screening found it unlike the rest
   */
  public record Witness(BatchKey batch, int fold, boolean suspect, Conduct conduct)
      implements Serializable {}

  private final List<Evidence> kinds;
  private final List<LengthScale> segments;
  private final List<Witness> witnesses;
  private Set<BatchKey> faulty = Set.of();
  private double[] scores;

  /** With {@code allGood}, no batch is taken to be faulty. */
  public AlarmFit(
      List<Evidence> kinds, List<LengthScale> segments, List<Witness> witnesses, boolean allGood) {
    this.kinds = kinds;
    this.segments = segments;
    this.witnesses = witnesses;

    scores = crossFittedScores(witness -> allGood || !witness.suspect);
    for (int round = 0; round < ROUNDS && !allGood; round++) {
      double[] before = scores;
      faulty =
          IntStream.range(0, before.length)
              .filter(i -> before[i] > (witnesses.get(i).suspect ? FAULTY_IF_SUSPECT : FAULTY))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -before[i]))
              .limit((long) (MOST_FAULTY * before.length))
              .map(i -> witnesses.get(i).batch)
              .collect(Collectors.toSet());
      scores = crossFittedScores(this::typical);
    }
  }

  /** The lowest rate that so many batches can vouch for. */
  public static double lowestRate(int batches) {
    return 1.0 / (batches + 1);
  }

  /** The batches that a gap parts from the rest. */
  public Set<BatchKey> faulty() {
    return faulty;
  }

  /** The rules for a false alarm rate. */
  public Rules rules(double rate) {
    return yardsticks().rules(threshold(rate));
  }

  Yardsticks yardsticks() {
    return yardsticks(this::typical);
  }

  double threshold(double rate) {
    double[] sorted =
        Robust.sorted(
            IntStream.range(0, scores.length)
                .filter(i -> good(witnesses.get(i)))
                .mapToDouble(i -> scores[i])
                .toArray());
    double allowed = rate * (scores.length + 1);
    // Those taken to be faulty may have been good after all, so they use up some of the rate.
    double rank = Math.max(1, allowed - Math.min(faulty.size(), MOST_PUT_BY * allowed));
    double probability = Math.max(0, 1 - (rank - 1) / (sorted.length - 1));
    return Math.max(LEAST_THRESHOLD, Robust.quantile(sorted, probability));
  }

  private boolean good(Witness witness) {
    return !faulty.contains(witness.batch);
  }

  private double[] crossFittedScores(Predicate<Witness> usable) {
    Map<Integer, Yardsticks> byFold = new HashMap<>();
    return witnesses.stream()
        .mapToDouble(
            witness ->
                byFold
                    .computeIfAbsent(
                        witness.fold, fold -> yardsticks(usable.and(other -> other.fold != fold)))
                    .score(witness.conduct))
        .toArray();
  }

  private Yardsticks yardsticks(Predicate<Witness> seen) {
    List<Conduct> batches = witnesses.stream().filter(seen).map(Witness::conduct).toList();
    return new Yardsticks(
        kinds,
        segments,
        batches.isEmpty() ? witnesses.stream().map(Witness::conduct).toList() : batches);
  }

  private boolean typical(Witness witness) {
    return good(witness) && !witness.suspect;
  }
}
