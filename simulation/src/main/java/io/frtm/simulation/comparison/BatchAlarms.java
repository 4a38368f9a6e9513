package io.frtm.simulation.comparison;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.model.Model;
import io.frtm.input.Label;
import io.frtm.simulation.VariableSubset;
import io.frtm.simulation.evaluation.Outcome;
import io.frtm.simulation.evaluation.Replay;
import org.jspecify.annotations.Nullable;

/**
 * The first alarm that each of two models raises on one batch; null for none.
 *
 * @param label null if the labels lack it
 */
public record BatchAlarms(
    String batchId, @Nullable Label label, @Nullable FirstAlarm old, @Nullable FirstAlarm fresh) {
  /**
   * An alarm in brief.
   *
   * @param seconds since the batch began
   * @param leader its largest contribution
   */
  public record FirstAlarm(double seconds, Cause cause, @Nullable Contribution leader) {
    static @Nullable FirstAlarm of(Model model, BatchData batch) {
      Outcome outcome = Replay.of(model, VariableSubset.of(batch, model.variables())).outcome(0);
      return outcome.raisedSinceOnset().stream()
          .findFirst()
          .map(
              raised ->
                  new FirstAlarm(
                      outcome.delay(),
                      raised.cause(),
                      raised.contributions().stream().findFirst().orElse(null)))
          .orElse(null);
    }
  }

  public boolean differs() {
    return (old == null) != (fresh == null);
  }

  /** Whether it has a known fault that only the old model sees. */
  public boolean isLost() {
    return label != null && label.kind() == Label.Truth.FAULTY && old != null && fresh == null;
  }
}
