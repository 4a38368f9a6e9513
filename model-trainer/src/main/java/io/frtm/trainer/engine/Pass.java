package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.List;

/**
 * One sweep over the batches: each is mapped to rows, and each group of rows is reduced to a
 * result. Batches are mapped in parallel, and so are groups reduced.
 *
 * @param <I> what is mapped: a batch, or a part of one
 * @param <V> the value of a row
 * @param <R> the result of a group
 */
public interface Pass<I, V extends Serializable, R extends Serializable> extends Serializable {
  /** Takes a batch's rows; at most one for each group. */
  interface Emitter<V> {
    void emit(Group group, V value);
  }

  /** Maps batches on one thread. */
  interface Mapper<I, V> {
    void map(I batch, Emitter<V> out);
  }

  /** What the pass does, for the user. */
  String name();

  Mapper<I, V> mapper();

  /** The rows come sorted by batch, so the result does not depend on the parallelism. */
  R reduce(Group group, List<Row<V>> rows);
}
