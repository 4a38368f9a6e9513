package io.frtm.simulation.study;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.InputException;
import io.frtm.core.numeric.Robust;
import io.frtm.simulation.Seeds;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.Symptom;
import io.frtm.simulation.evaluation.Outcome;
import io.frtm.simulation.study.BatchwisePca.Distances;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Judges a run after its end by batch-wise PCA, with one cross-fitted threshold for T² and SPE. */
final class FinishedRunChart {
  private static final int FOLDS = 5;

  private final BatchwisePca pca;
  private final double t2Limit;
  private final double speLimit;
  private final double threshold;

  FinishedRunChart(List<BatchData> good, double rate, long seed) {
    if (good.size() < 2 * FOLDS) {
      throw new InputException("pca needs at least " + 2 * FOLDS + " training batches");
    }
    List<double[]> runs = new ArrayList<>(good.stream().map(StretchedRun::of).toList());
    Collections.shuffle(runs, Seeds.stream(seed, "folds"));
    pca = new BatchwisePca(runs);
    List<Distances> heldOut = new ArrayList<>();
    for (int fold = 0; fold < FOLDS; fold++) {
      List<double[]> others = new ArrayList<>(runs);
      List<double[]> inFold =
          others.subList(fold * runs.size() / FOLDS, (fold + 1) * runs.size() / FOLDS);
      List<double[]> left = List.copyOf(inFold);
      inFold.clear();
      left.stream().map(new BatchwisePca(others)::distances).forEach(heldOut::add);
    }
    t2Limit = quantile(heldOut, Distances::t2, 1 - rate);
    speLimit = quantile(heldOut, Distances::spe, 1 - rate);
    threshold = quantile(heldOut, this::level, 1 - rate);
  }

  Verdict judge(SimulatedBatch batch) {
    Outcome outcome = new Outcome();
    if (level(pca.distances(StretchedRun.of(batch.data()))) > threshold) {
      double sinceOnset = batch.data().duration() - (batch.isFaulty() ? batch.onset() : 0);
      outcome.addAlarm(sinceOnset, new AlarmChange.Raised(Cause.LEVEL, List.of()));
    }
    Symptom unnamed = new Symptom(null, null, null, batch.symptom().deadline());
    return new Verdict(batch.data().id(), unnamed, outcome, Double.NaN);
  }

  private double level(Distances distances) {
    return Math.max(distances.t2() / t2Limit, distances.spe() / speLimit);
  }

  private static double quantile(
      List<Distances> runs, ToDoubleFunction<Distances> figure, double probability) {
    return Robust.quantile(runs.stream().mapToDouble(figure).sorted().toArray(), probability);
  }
}
