package io.frtm.trainer.engine;

import java.io.Serializable;
import java.util.SortedMap;

/** Holds the batches, and runs passes over them. */
public interface Engine {
  /** The result of each group that got a row. */
  <V extends Serializable, R extends Serializable> SortedMap<Group, R> run(
      Pass<TrainingBatch, V, R> pass);
}
