package io.frtm.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The start or the end of an alarm episode. */
public sealed interface AlarmChange {
  /**
   * An episode starts.
   *
   * @param contributions largest first
   * @param stage the stage at fault, for an alarm about a stage
   * @param detail what is wrong with that stage, in a sentence
   */
  record Raised(
      Cause cause,
      List<Contribution> contributions,
      @Nullable String stage,
      @Nullable String detail)
      implements AlarmChange {
    public Raised(Cause cause, List<Contribution> contributions) {
      this(cause, contributions, null, null);
    }
  }

  /** The episode that began with {@code cause} is over. */
  record Cleared(Cause cause) implements AlarmChange {}
}
