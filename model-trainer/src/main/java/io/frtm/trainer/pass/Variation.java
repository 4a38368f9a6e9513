package io.frtm.trainer.pass;

import io.frtm.core.registration.Band;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * How good batches vary: the result of a {@link VariationPass}.
 *
 * @param aligned empty for a method that does not align, and so are the bands
 * @param bands one for each fit
 */
public record Variation(List<Spread> unaligned, List<Spread> aligned, List<Band> bands)
    implements Serializable {

  /** Joins the results of all groups. */
  public static Variation join(Collection<Variation> parts) {
    return new Variation(
        parts.stream().flatMap(part -> part.unaligned.stream()).toList(),
        parts.stream().flatMap(part -> part.aligned.stream()).toList(),
        parts.stream().flatMap(part -> part.bands.stream()).toList());
  }
}
