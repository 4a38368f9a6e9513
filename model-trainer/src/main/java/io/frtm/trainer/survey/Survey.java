package io.frtm.trainer.survey;

import io.frtm.core.model.Screened;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.stage.StagePlan;
import io.frtm.trainer.engine.BatchKey;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;

/**
 * What a first look at the batches found.
 *
 * @param segments by the index of the stage, and {@link #WHOLE}
 * @param samples each usable batch's number of samples
 * @param units the number of usable batches on each vessel
 * @param leftOut batches that cannot be used, or that the user excluded
 */
public record Survey(
    Roster roster,
    List<SensorRange> sensors,
    StagePlan plan,
    SortedMap<Integer, SegmentSurvey> segments,
    Map<BatchKey, Long> samples,
    Map<String, Integer> units,
    List<Screened> leftOut,
    List<String> notes)
    implements Serializable {
  /** The segment of whole batches. */
  public static final int WHOLE = -1;

  public SegmentSurvey segment(int index) {
    return Objects.requireNonNull(segments.get(index));
  }
}
