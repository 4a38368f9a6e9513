package io.frtm.trainer.pass;

import io.frtm.trainer.engine.BatchKey;
import io.frtm.trainer.engine.Row;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The batches in use, in a seeded random order that also deals them into folds.
 *
 * <p>Without a tuning set the training batches calibrate the limits, each under a model fitted to
 * the other folds. Fit 0 is then of all training batches, and fit 1 + f of those outside fold f.
 */
public final class Roster implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<BatchKey, Integer> ranks = new HashMap<>();
  private final List<BatchKey> training;
  private final List<BatchKey> tuning;
  private final int folds;

  private Roster(List<BatchKey> order, int folds) {
    this.folds = folds;
    training = order.stream().filter(batch -> !batch.tuning()).toList();
    tuning = order.stream().filter(BatchKey::tuning).toList();
    for (List<BatchKey> set : List.of(training, tuning)) {
      for (int rank = 0; rank < set.size(); rank++) {
        ranks.put(set.get(rank), rank);
      }
    }
  }

  static Roster shuffled(Collection<BatchKey> batches, int folds, long seed) {
    List<BatchKey> order = new ArrayList<>(new TreeSet<>(batches));
    Collections.shuffle(order, new Random(seed));
    return new Roster(order, folds);
  }

  public Roster without(Set<BatchKey> batches) {
    return new Roster(all().stream().filter(batch -> !batches.contains(batch)).toList(), folds);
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
    return tuning.isEmpty() ? training : tuning;
  }

  public int fold(BatchKey batch) {
    return rank(batch) % folds;
  }

  /** The number of models that are fitted at each point. */
  public int fits() {
    return tuning.isEmpty() ? 1 + folds : 1;
  }

  int folds() {
    return folds;
  }

  int rank(BatchKey batch) {
    return Objects.requireNonNull(ranks.get(batch));
  }

  boolean has(BatchKey batch) {
    return ranks.containsKey(batch);
  }

  /** Whether this is one of the first {@code count} training batches. */
  boolean inSample(BatchKey batch, int count) {
    return has(batch) && !batch.tuning() && rank(batch) < count;
  }

  boolean trains(BatchKey batch) {
    return inSample(batch, Integer.MAX_VALUE);
  }

  boolean calibrates(BatchKey batch) {
    return has(batch) && batch.tuning() != tuning.isEmpty();
  }

  /** The fit that judges a batch. */
  int fitFor(BatchKey batch) {
    return tuning.isEmpty() ? 1 + fold(batch) : 0;
  }

  /** The values of the rows that go into a fit. */
  List<double[]> seenBy(int fit, List<Row> rows) {
    return rows.stream()
        .filter(row -> fit == 0 || fold(row.batch()) != fit - 1)
        .map(Row::values)
        .toList();
  }
}
