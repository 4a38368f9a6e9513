package io.frtm.simulation.study;

import io.frtm.core.data.BatchData;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.Symptom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Good recorded batches with one variable changed, so that the truth about them is known. */
final class Probes {
  private static final int LEAST_DRIFTS = 100;

  private Probes() {}

  /**
   * Each batch without one of its variables; and batches with a ramp in one, from 30 to 50 % of the
   * run, up to three times the variable's standard deviation in training.
   */
  static Map<String, List<SimulatedBatch>> of(List<BatchData> training, List<SimulatedBatch> good) {
    List<String> variables = training.get(0).variables();
    double[] scales =
        IntStream.range(0, variables.size())
            .mapToDouble(variable -> scale(training, variable))
            .toArray();
    List<SimulatedBatch> missing = new ArrayList<>();
    List<SimulatedBatch> drifts = new ArrayList<>();
    for (int probe = 0; !good.isEmpty() && probe < Math.max(LEAST_DRIFTS, good.size()); probe++) {
      BatchData batch = good.get(probe % good.size()).data();
      int variable = probe % variables.size();
      int round = probe / variables.size();
      if (probe < good.size()) {
        missing.add(SimulatedBatch.good(changed(batch, variable, (time, value) -> Double.NaN)));
      }
      double onset = (0.3 + 0.1 * (round / 2 % 3)) * batch.duration();
      double slope = (round % 2 == 0 ? 3 : -3) * scales[variable] / (batch.duration() - onset);
      if (scales[variable] > 0) {
        drifts.add(
            new SimulatedBatch(
                changed(
                    batch, variable, (time, value) -> value + slope * Math.max(0, time - onset)),
                "drift",
                onset,
                new Symptom(variables.get(variable), null, null, Double.POSITIVE_INFINITY),
                Map.of()));
      }
    }
    return new TreeMap<>(
        Map.of(Results.GOOD + ", a variable missing", missing, "added drift", drifts));
  }

  private static double scale(List<BatchData> batches, int variable) {
    return new DescriptiveStatistics(
            batches.stream()
                .flatMap(batch -> Stream.of(batch.values()))
                .mapToDouble(row -> row[variable])
                .filter(Double::isFinite)
                .toArray())
        .getStandardDeviation();
  }

  private static BatchData changed(BatchData batch, int variable, DoubleBinaryOperator change) {
    double[][] values = new double[batch.size()][];
    for (int sample = 0; sample < values.length; sample++) {
      values[sample] = batch.values()[sample].clone();
      values[sample][variable] =
          change.applyAsDouble(batch.seconds()[sample], values[sample][variable]);
    }
    return new BatchData(
        batch.id(), batch.variables(), batch.seconds(), values, batch.situations(), batch.began());
  }
}
