package io.frtm.core.data;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a batch stands in the plant and in its recipe, as far as that is known.
 *
 * @param unit the vessel
 * @param held whether the control system has put the batch on hold
 * @param firstUnit only in the output about a batch that has changed its unit: the one it began on,
 *     which is empty if that was not named
 */
public record Situation(
    @Nullable String unit, @Nullable String stage, boolean held, @Nullable String firstUnit)
    implements Serializable {
  public static final Situation UNKNOWN = new Situation(null, null, false);

  public Situation(@Nullable String unit, @Nullable String stage, boolean held) {
    this(unit, stage, held, null);
  }

  /** The same for a batch that began on {@code first}. */
  public Situation comingFrom(@Nullable String first) {
    return Objects.equals(first, unit)
        ? this
        : new Situation(unit, stage, held, Objects.requireNonNullElse(first, ""));
  }

  public Situation inStage(@Nullable String other) {
    return Objects.equals(other, stage) ? this : new Situation(unit, other, held, firstUnit);
  }
}
