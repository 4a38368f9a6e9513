package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.VariableSubset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One run's batches for one cell of a study. Every method gets the same.
 *
 * @param cell the cell's name in tables, such as {@code S1 M1}
 * @param sizes sizes of training set to try, each the first batches of {@code train}
 * @param tuning empty to have the limits set by cross-fitting
 * @param faulty test batches by the name of their fault
 * @param probes further groups, which count neither as good nor as faulty
 */
record Trial(
    String cell,
    List<Integer> sizes,
    List<BatchData> train,
    List<BatchData> tuning,
    List<SimulatedBatch> good,
    Map<String, List<SimulatedBatch>> faulty,
    Map<String, List<SimulatedBatch>> probes) {

  /** A trial on a simulator's batches, whose test batches are told apart by their truth. */
  static Trial of(
      String cell,
      Sizes sizes,
      Stream<SimulatedBatch> train,
      Stream<SimulatedBatch> tuning,
      Stream<SimulatedBatch> test) {
    Map<String, List<SimulatedBatch>> groups =
        test.collect(
            Collectors.groupingBy(SimulatedBatch::fault, TreeMap::new, Collectors.toList()));
    List<SimulatedBatch> good = Objects.requireNonNullElse(groups.remove(""), List.of());
    return new Trial(
        cell,
        sizes.train(),
        train.map(SimulatedBatch::data).toList(),
        tuning.map(SimulatedBatch::data).toList(),
        good,
        groups,
        Map.of());
  }

  /** The verdicts on the good test batches, on each fault, and on all faults together. */
  Map<String, List<Verdict>> verdicts(Function<SimulatedBatch, Verdict> judge) {
    Map<String, List<Verdict>> groups = new LinkedHashMap<>();
    groups.put(Results.GOOD, good.parallelStream().map(judge).toList());
    List<Verdict> all = new ArrayList<>();
    faulty.forEach(
        (fault, batches) -> {
          List<Verdict> verdicts = batches.parallelStream().map(judge).toList();
          groups.put(fault, verdicts);
          all.addAll(verdicts);
        });
    groups.put(Results.FAULTY, all);
    probes.forEach(
        (name, batches) -> groups.put(name, batches.parallelStream().map(judge).toList()));
    return groups;
  }

  /** The same batches with one variable alone. */
  Trial only(String newCell, String variable) {
    Map<String, List<SimulatedBatch>> narrowed = new LinkedHashMap<>();
    faulty.forEach((fault, batches) -> narrowed.put(fault, only(batches, variable)));
    return new Trial(
        newCell,
        sizes,
        train.stream().map(batch -> only(batch, variable)).toList(),
        tuning.stream().map(batch -> only(batch, variable)).toList(),
        only(good, variable),
        narrowed,
        Map.of());
  }

  private static List<SimulatedBatch> only(List<SimulatedBatch> batches, String variable) {
    return batches.stream().map(batch -> batch.with(only(batch.data(), variable))).toList();
  }

  private static BatchData only(BatchData batch, String variable) {
    return VariableSubset.of(batch, List.of(variable));
  }
}
