package io.frtm.core.digest;

import io.frtm.core.data.Texts;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The training batches' digests in figures.
 *
 * @param units the vessels that they ran on
 */
public record DigestNorms(
    Legs legs, FeatureTable means, FeatureTable deviations, List<String> units)
    implements Serializable {
  public DigestNorms {
    for (FeatureTable table : List.of(means, deviations)) {
      if (table.rows().length != 2 * legs.count() + 2
          || Stream.of(table.rows()).anyMatch(row -> row.length != means.columns())) {
        throw new IllegalArgumentException("the digests' norms do not fit their legs");
      }
    }
  }

  public FeatureTable scores(Digest digest) {
    return digest.features(legs).standardised(means, deviations);
  }

  public int unitOf(Digest digest) {
    return indexOf(units, digest.unit());
  }

  /** The index of a vessel, or -1 for one that training did not see. */
  public static int indexOf(List<String> units, @Nullable String unit) {
    return unit == null
        ? -1
        : IntStream.range(0, units.size())
            .filter(index -> Texts.fold(units.get(index)).equals(Texts.fold(unit)))
            .findFirst()
            .orElse(-1);
  }
}
