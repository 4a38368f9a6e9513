package io.frtm.core.data;

import java.util.List;

/** The start or the end of an alarm episode. */
public sealed interface AlarmChange {
  /** An episode starts. The contributions come largest first. */
  record Raised(Cause cause, List<Contribution> contributions) implements AlarmChange {}

  /** The episode that began with {@code cause} is over. */
  record Cleared(Cause cause) implements AlarmChange {}
}
