package io.frtm.trainer.engine;

import io.frtm.core.data.BatchData;

/** A good batch, from the training set or the tuning set. */
public record TrainingBatch(BatchData data, boolean tuning) {

  public BatchKey key() {
    return new BatchKey(tuning, data.id());
  }
}
