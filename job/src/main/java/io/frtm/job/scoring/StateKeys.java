package io.frtm.job.scoring;

import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;

/** Lists the batch ids in a task's keyed state. */
final class StateKeys {
  private StateKeys() {}

  /** A copy, so that the state may be changed while going through it. */
  static List<String> of(KeyedStateBackend<String> backend, String stateName) {
    try (Stream<String> keys = backend.getKeys(stateName, VoidNamespace.INSTANCE)) {
      return keys.toList();
    }
  }
}
