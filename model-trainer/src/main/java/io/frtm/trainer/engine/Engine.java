package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.SortedMap;

/** Holds the batches, and runs passes over them. */
public interface Engine {

  /** The result of each group that got a row. */
  <R extends Serializable> SortedMap<Integer, R> run(Pass<R> pass);
}
