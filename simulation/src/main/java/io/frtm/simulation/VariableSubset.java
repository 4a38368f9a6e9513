package io.frtm.simulation;

import io.frtm.core.data.BatchData;
import io.frtm.input.text.VariableNames;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A batch with some of its variables. */
public final class VariableSubset {
  private VariableSubset() {}

  /** The batch must have all of {@code variables}. */
  public static BatchData of(BatchData batch, List<String> variables) {
    if (variables.equals(batch.variables())) {
      return batch;
    }
    int[] columns = VariableNames.positions(variables, batch.variables());
    double[][] values =
        Stream.of(batch.values())
            .map(row -> IntStream.of(columns).mapToDouble(column -> row[column]).toArray())
            .toArray(double[][]::new);
    return new BatchData(
        batch.id(), variables, batch.seconds(), values, batch.situations(), batch.began());
  }
}
