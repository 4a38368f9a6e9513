package io.frtm.cli.model;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Situation;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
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
    return with(batch, batch.seconds(), values, batch.situations());
  }

  static BatchData times(BatchData batch, DoubleUnaryOperator change) {
    return with(
        batch,
        Arrays.stream(batch.seconds()).map(change).toArray(),
        batch.values(),
        batch.situations());
  }

  static BatchData situations(BatchData batch, BiFunction<Integer, Situation, Situation> change) {
    return with(
        batch,
        batch.seconds(),
        batch.values(),
        IntStream.range(0, batch.size())
            .mapToObj(i -> change.apply(i, batch.situations().get(i)))
            .toList());
  }

  static BatchData first(BatchData batch, int samples) {
    return between(batch, 0, samples);
  }

  /** The samples keep their times, so a batch that lacks its first ones was joined late. */
  static BatchData between(BatchData batch, int from, int to) {
    return with(
        batch,
        Arrays.copyOfRange(batch.seconds(), from, to),
        Arrays.copyOfRange(batch.values(), from, to),
        batch.situations().subList(from, to));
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

  private static BatchData with(
      BatchData batch, double[] seconds, double[][] values, List<Situation> situations) {
    return new BatchData(batch.id(), batch.variables(), seconds, values, situations, batch.began());
  }
}
