package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.core.model.Model;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.evaluation.Outcome;
import io.frtm.simulation.evaluation.Rates;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One run's batches for one cell of a study. Every method gets the same.
 *
 * @param cell the cell's name in tables, such as {@code S1 M1}
 * @param tuning empty to have the limits set by cross-fitting
 * @param faulty test batches by the name of their fault
 */
record Trial(
    String cell,
    List<BatchData> train,
    List<BatchData> tuning,
    List<SimulatedBatch> good,
    Map<String, List<SimulatedBatch>> faulty) {

  /** How a model does on the good test batches, on each fault, and on all faults together. */
  Map<String, Rates> rates(Model model) {
    Map<String, Rates> rates = new LinkedHashMap<>();
    rates.put(Results.GOOD, Rates.of(Replay.outcomes(model, good)));
    List<Outcome> all = new ArrayList<>();
    faulty.forEach(
        (fault, batches) -> {
          List<Outcome> outcomes = Replay.outcomes(model, batches);
          rates.put(fault, Rates.of(outcomes));
          all.addAll(outcomes);
        });
    rates.put(Results.FAULTY, Rates.of(all));
    return rates;
  }

  /** The same batches with one variable alone. */
  Trial only(String newCell, String variable) {
    Map<String, List<SimulatedBatch>> narrowed = new LinkedHashMap<>();
    faulty.forEach((fault, batches) -> narrowed.put(fault, only(batches, variable)));
    return new Trial(
        newCell,
        train.stream().map(batch -> only(batch, variable)).toList(),
        tuning.stream().map(batch -> only(batch, variable)).toList(),
        only(good, variable),
        narrowed);
  }

  private static List<SimulatedBatch> only(List<SimulatedBatch> batches, String variable) {
    return batches.stream()
        .map(
            batch -> new SimulatedBatch(only(batch.data(), variable), batch.fault(), batch.onset()))
        .toList();
  }

  private static BatchData only(BatchData batch, String variable) {
    int column = batch.variables().indexOf(variable);
    double[][] values =
        Stream.of(batch.values()).map(row -> new double[] {row[column]}).toArray(double[][]::new);
    return new BatchData(batch.id(), List.of(variable), batch.seconds(), values);
  }
}
