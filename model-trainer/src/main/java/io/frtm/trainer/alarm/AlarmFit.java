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
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Sets every alarm threshold so that one share of good batches crosses any. Each batch gets one
 * score, from {@link Yardsticks} that did not see it, and the threshold is the conformal quantile
 * of the scores (Vovk, Gammerman and Shafer 2005, Algorithmic Learning in a Random World, 2.2).
 *
 * <p>A batch that screening set aside counts like any other, since it may have been good. Only one
 * with a very high score is taken to be faulty, or it would lift the threshold over its own fault.
 */
public final class AlarmFit {
  private static final double LEAST_THRESHOLD = 0.1;
  private static final int ROUNDS = 2;

  /** The score from which a batch is taken to be faulty. The threshold is mostly about 3. */
  private static final double FAULTY = 7;

  private static final double FAULTY_IF_SUSPECT = 4.5;

  /** Fewer batches know their own spread so poorly that good ones reach such scores too. */
  private static final int ENOUGH_TO_JUDGE = 60;

  private static final double MOST_FAULTY = 0.15;

  /** The share of the rate that those taken to be faulty may use up. */
  private static final double MOST_PUT_BY = 0.3;

  /**
   * Charts made from fewer batches than the model's own give higher scores. Measured on simulated
   * sets of 60 and 120, the excess is about this over the number of batches.
   */
  private static final double FOLD_HARSHNESS = 6;

  private static final double MOST_EASING = 0.1;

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
  private final double[] scores;

  /** With {@code allGood}, no batch is taken to be faulty. */
  public AlarmFit(
      List<Evidence> kinds, List<LengthScale> segments, List<Witness> witnesses, boolean allGood) {
    this.kinds = kinds;
    this.segments = segments;
    this.witnesses = witnesses;
    double doubt = Math.max(1, (double) ENOUGH_TO_JUDGE / witnesses.size());
    for (int round = 0; round < ROUNDS && !allGood; round++) {
      double[] guilt =
          crossFitted(witness -> good(witness) && !witness.suspect, Yardsticks::alignedScore);
      faulty =
          IntStream.range(0, guilt.length)
              .filter(
                  i -> guilt[i] > doubt * (witnesses.get(i).suspect ? FAULTY_IF_SUSPECT : FAULTY))
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -guilt[i]))
              .limit((long) (MOST_FAULTY * guilt.length))
              .map(i -> witnesses.get(i).batch)
              .collect(Collectors.toSet());
    }
    scores = crossFitted(this::good, Yardsticks::score);
  }

  /** The lowest rate that so many batches can vouch for. */
  public static double lowestRate(int batches) {
    return 1.0 / (batches + 1);
  }

  /** The batches that are taken to be faulty. */
  public Set<BatchKey> faulty() {
    return faulty;
  }

  /**
   * The rules for a false alarm rate.
   *
   * @param foldCharts whether the batches were judged by charts made without their fold
   */
  public Rules rules(double rate, boolean foldCharts) {
    double easing = foldCharts ? Math.min(MOST_EASING, FOLD_HARSHNESS / scores.length) : 0;
    return yardsticks(this::good).rules((1 - easing) * threshold(rate));
  }

  private double threshold(double rate) {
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

  private double[] crossFitted(
      Predicate<Witness> usable, ToDoubleBiFunction<Yardsticks, Conduct> score) {
    Map<Integer, Yardsticks> byFold = new HashMap<>();
    return witnesses.stream()
        .mapToDouble(
            witness ->
                score.applyAsDouble(
                    byFold.computeIfAbsent(
                        witness.fold, fold -> yardsticks(usable.and(other -> other.fold != fold))),
                    witness.conduct))
        .toArray();
  }

  private Yardsticks yardsticks(Predicate<Witness> seen) {
    List<Conduct> batches = witnesses.stream().filter(seen).map(Witness::conduct).toList();
    return new Yardsticks(
        kinds,
        segments,
        batches.isEmpty() ? witnesses.stream().map(Witness::conduct).toList() : batches);
  }
}
