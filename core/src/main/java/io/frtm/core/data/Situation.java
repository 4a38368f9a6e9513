package io.frtm.core.data;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a batch stands in the plant and in its recipe, as far as that is known.
 *
 * @param unit the vessel
 * @param held whether the control system has put the batch on hold
 */
public record Situation(@Nullable String unit, @Nullable String stage, boolean held)
    implements Serializable {
  public static final Situation UNKNOWN = new Situation(null, null, false);

  public Situation inStage(@Nullable String other) {
    return new Situation(unit, other, held);
  }
}
