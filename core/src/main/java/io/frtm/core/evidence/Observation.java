package io.frtm.core.evidence;

import io.frtm.core.chart.Frame;
import io.frtm.core.mfpca.Grid;
import io.frtm.core.mfpca.Projection;
import io.frtm.core.sensor.SensorPast;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch at one review, from which every kind of evidence is measured.
 *
 * @param primary the projection behind T² and SPE
 * @param surprises those of the primary projection after clipping
 * @param unaligned null where there is no second look on the clock
 * @param stretched null unless the segment has just ended
 * @param sensors one for each variable; none under a model without quick evidence
 */
public record Observation(
    Frame frame,
    Grid grid,
    Projection primary,
    float[] surprises,
    @Nullable Projection unaligned,
    @Nullable Projection stretched,
    List<SensorPast> sensors) {
  /** The most standard deviations that one cell adds to an offset or to the unaligned SPE. */
  static final double CLIP = 3;

  public int variables() {
    return grid.variables();
  }

  /** The cells in the primary vector. */
  int cells() {
    return primary.amplitudes() / variables();
  }
}
