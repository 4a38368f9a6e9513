package io.frtm.cli.model;

import io.frtm.core.data.BatchData;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** Changed copies of batches. */
final class Edits {
  /** A new value from a sample's time and its old value. */
  interface Change {
    double apply(double seconds, double value);
  }

  private Edits() {}

  static BatchData values(BatchData batch, int variable, Change change) {
    double[][] values = new double[batch.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = batch.values()[i].clone();
      values[i][variable] = change.apply(batch.seconds()[i], values[i][variable]);
    }
    return new BatchData(batch.id(), batch.variables(), batch.seconds(), values);
  }

  static BatchData times(BatchData batch, DoubleUnaryOperator change) {
    return new BatchData(
        batch.id(),
        batch.variables(),
        Arrays.stream(batch.seconds()).map(change).toArray(),
        batch.values());
  }

  static BatchData first(BatchData batch, int samples) {
    return new BatchData(
        batch.id(),
        batch.variables(),
        Arrays.copyOf(batch.seconds(), samples),
        Arrays.copyOf(batch.values(), samples));
  }

  static BatchData withVariable(BatchData batch, String name, Change fromFirst) {
    int added = batch.variables().size();
    double[][] values = new double[batch.size()][];
    for (int i = 0; i < values.length; i++) {
      values[i] = Arrays.copyOf(batch.values()[i], added + 1);
      values[i][added] = fromFirst.apply(batch.seconds()[i], values[i][0]);
    }
    List<String> names = Stream.concat(batch.variables().stream(), Stream.of(name)).toList();
    return new BatchData(batch.id(), names, batch.seconds(), values);
  }
}
