package io.frtm.trainer.survey;

import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Row;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The batches in use, in a seeded random order that also deals them into folds.
 *
 * <p>Without a tuning set the training batches calibrate the limits, each under a model fitted to
 * the other folds. Fit 0 is then of all training batches, and fit 1 + f of those outside fold f.
 */
public final class Roster implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The fewest batches to learn anything from. */
  public static final int LEAST_BATCHES = 8;

  private final HashMap<BatchKey, Integer> ranks = new HashMap<>();
  private final HashMap<BatchKey, Integer> foldOf;
  private final ArrayList<BatchKey> training = new ArrayList<>();
  private final ArrayList<BatchKey> tuning = new ArrayList<>();
  private final int folds;
  private final boolean tuned;

  private Roster(List<BatchKey> order, Map<BatchKey, Integer> foldOf, int folds, boolean tuned) {
    this.foldOf = new HashMap<>(foldOf);
    this.folds = folds;
    this.tuned = tuned;
    for (BatchKey batch : order) {
      List<BatchKey> set = batch.tuning() ? tuning : training;
      ranks.put(batch, set.size());
      this.foldOf.putIfAbsent(batch, set.size() % folds);
      set.add(batch);
    }
  }

  public static Roster shuffled(Collection<BatchKey> batches, int folds, long seed) {
    List<BatchKey> order = new ArrayList<>(new TreeSet<>(batches));
    Collections.shuffle(order, new Random(seed));
    return new Roster(order, Map.of(), folds, order.stream().anyMatch(BatchKey::tuning));
  }

  /** Some of the batches. Each stays in its fold. */
  public Roster only(Predicate<BatchKey> kept) {
    return new Roster(all().stream().filter(kept).toList(), foldOf, folds, tuned);
  }

  public List<BatchKey> all() {
    return Stream.concat(training.stream(), tuning.stream()).toList();
  }

  public List<BatchKey> training() {
    return training;
  }

  public List<BatchKey> tuning() {
    return tuning;
  }

  /** The batches that set the limits. */
  public List<BatchKey> calibration() {
    return tuned ? tuning : training;
  }

  /** Whether there are enough both to fit a model and to set its limits. */
  public boolean suffices() {
    return Math.min(training.size(), calibration().size()) >= LEAST_BATCHES;
  }

  public int fold(BatchKey batch) {
    return Objects.requireNonNull(foldOf.get(batch));
  }

  public int folds() {
    return folds;
  }

  /** The number of models that are fitted at each point. */
  public int fits() {
    return tuned ? 1 : 1 + folds;
  }

  public boolean has(BatchKey batch) {
    return ranks.containsKey(batch);
  }

  /** Whether this is one of the first {@code count} training batches. */
  public boolean inSample(BatchKey batch, int count) {
    return has(batch) && !batch.tuning() && rank(batch) < count;
  }

  public boolean trains(BatchKey batch) {
    return inSample(batch, Integer.MAX_VALUE);
  }

  public boolean calibrates(BatchKey batch) {
    return has(batch) && batch.tuning() == tuned;
  }

  /** The fit that judges a batch. */
  public int fitFor(BatchKey batch) {
    return tuned ? 0 : 1 + fold(batch);
  }

  /** Whether a batch goes into a fit. */
  public boolean sees(int fit, BatchKey batch) {
    return trains(batch) && (fit == 0 || fold(batch) != fit - 1);
  }

  /** The rows in the roster's random order. */
  public <V> List<Row<V>> shuffle(List<Row<V>> rows) {
    return rows.stream().sorted(Comparator.comparingInt(row -> rank(row.batch()))).toList();
  }

  private int rank(BatchKey batch) {
    return Objects.requireNonNull(ranks.get(batch));
  }
}
