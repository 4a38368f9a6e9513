package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.List;
import java.util.Set;

/** A pass that does not see some of the batches. */
public record PassWithout<V extends Serializable, R extends Serializable>(
    Pass<TrainingBatch, V, R> pass, Set<BatchKey> hidden) implements Pass<TrainingBatch, V, R> {
  @Override
  public String name() {
    return pass.name();
  }

  @Override
  public Mapper<TrainingBatch, V> mapper() {
    Mapper<TrainingBatch, V> mapper = pass.mapper();
    return (batch, out) -> {
      if (!hidden.contains(batch.key())) {
        mapper.map(batch, out);
      }
    };
  }

  @Override
  public R reduce(Group group, List<Row<V>> rows) {
    return pass.reduce(group, rows);
  }
}
