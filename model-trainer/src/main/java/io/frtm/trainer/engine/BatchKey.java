package io.frtm.trainer.engine;

import java.io.Serializable;

/** Names a batch. The training and tuning sets may use the same ids. */
public record BatchKey(boolean tuning, String id) implements Comparable<BatchKey>, Serializable {

  @Override
  public int compareTo(BatchKey other) {
    return tuning == other.tuning ? id.compareTo(other.id) : Boolean.compare(tuning, other.tuning);
  }
}
