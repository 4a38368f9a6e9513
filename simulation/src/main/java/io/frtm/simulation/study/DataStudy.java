package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recorded data sets with labels. Runs differ in the trainer's seed, and in what is hidden. */
public final class DataStudy extends StudyDesign {
  private static final int FOLDS = 3;
  private static final int GOOD_FOR_EACH_HIDDEN = 19;

  private final List<DataFolder> sets;
  private final boolean hide;
  private final boolean probe;

  /**
   * Sets what is tried besides the sets as they stand.
   *
   * @param hide whether to train again with 5 % faulty batches, taken from the test batches
   * @param probe whether to add {@link Probes} to the test batches
   */
  public DataStudy(List<DataFolder> sets, boolean hide, boolean probe) {
    this.sets = sets;
    this.hide = hide;
    this.probe = probe;
  }

  @Override
  Stream<Trial> trials(int run, long runSeed) {
    return sets.stream().flatMap(set -> trials(set, runSeed));
  }

  private Stream<Trial> trials(DataFolder set, long runSeed) {
    List<SimulatedBatch> test = set.labelled();
    List<SimulatedBatch> good = test.stream().filter(batch -> !batch.isFaulty()).toList();
    List<SimulatedBatch> faulty =
        new ArrayList<>(test.stream().filter(SimulatedBatch::isFaulty).toList());
    List<BatchData> training = set.training();
    if (training.isEmpty()) {
      return IntStream.range(0, FOLDS).mapToObj(fold -> foldTrial(set.name(), good, faulty, fold));
    }
    Trial whole = trial(set.name(), training, good, faulty);
    if (!hide) {
      return Stream.of(whole);
    }
    Collections.shuffle(faulty, Seeds.stream(runSeed, set.name()));
    int hidden = Math.min(faulty.size() / 2, training.size() / GOOD_FOR_EACH_HIDDEN);
    List<BatchData> tainted =
        Stream.concat(training.stream(), faulty.stream().limit(hidden).map(DataStudy::renamed))
            .toList();
    return Stream.of(
        whole,
        trial(set.name() + ", 5 % hidden", tainted, good, faulty.subList(hidden, faulty.size())));
  }

  /** One part of a set without training batches, judged by a model of the good ones in the rest. */
  private Trial foldTrial(
      String cell, List<SimulatedBatch> good, List<SimulatedBatch> faulty, int fold) {
    List<BatchData> training =
        part(good, index -> index % FOLDS != fold).stream()
            .limit((long) good.size() * (FOLDS - 1) / FOLDS)
            .map(SimulatedBatch::data)
            .toList();
    IntPredicate inFold = index -> index % FOLDS == fold;
    return trial(cell, training, part(good, inFold), part(faulty, inFold));
  }

  private Trial trial(
      String cell,
      List<BatchData> training,
      List<SimulatedBatch> good,
      List<SimulatedBatch> faulty) {
    return new Trial(
        cell,
        List.of(training.size()),
        training,
        List.of(),
        good,
        Map.of("faulty", List.copyOf(faulty)),
        probe ? Probes.of(training, good) : Map.of());
  }

  private static List<SimulatedBatch> part(List<SimulatedBatch> batches, IntPredicate chosen) {
    return IntStream.range(0, batches.size()).filter(chosen).mapToObj(batches::get).toList();
  }

  /** A test batch's id may also be that of a training batch. */
  private static BatchData renamed(SimulatedBatch batch) {
    BatchData data = batch.data();
    return new BatchData(
        "hidden " + data.id(),
        data.variables(),
        data.seconds(),
        data.values(),
        data.situations(),
        data.began());
  }
}
