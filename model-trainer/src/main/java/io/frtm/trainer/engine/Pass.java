package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.List;

/**
 * One sweep over the batches: each is mapped to rows, and each group of rows is reduced to a
 * result. Batches are mapped in parallel, and so are groups reduced.
 */
public interface Pass<R extends Serializable> extends Serializable {

  /** Takes a batch's rows; at most one for each group. */
  interface Emitter {
    void emit(int group, double[] values);
  }

  /** Maps batches on one thread. */
  interface Mapper {
    void map(TrainingBatch batch, Emitter out);
  }

  /** What the pass does, for the user. */
  String name();

  Mapper mapper();

  /** The rows come sorted by batch, so the result does not depend on the parallelism. */
  R reduce(int group, List<Row> rows);
}
