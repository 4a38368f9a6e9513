package io.frtm.core.model;

import io.frtm.core.segment.Segment;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.stage.StagePlan;
import java.util.List;
import java.util.Map;

/**
 * All that training produced.
 *
 * @param timeUnitSeconds seconds in one unit of a time that is a plain number
 * @param stopsOnHold whether the clock stood still during the holds of the training batches
 * @param whole for batches whose stages are not known
 * @param stages by their index in the plan; one that too few batches had is absent
 */
public record ModelContent(
    double timeUnitSeconds,
    boolean stopsOnHold,
    List<SensorRange> sensors,
    Segment whole,
    StagePlan plan,
    Map<Integer, Segment> stages,
    Provenance provenance) {
  public ModelContent {
    int variables = whole.signals().count();
    int planned = plan.stages().size();
    if (sensors.size() != variables
        || stages.entrySet().stream()
            .anyMatch(
                stage ->
                    stage.getKey() >= planned || stage.getValue().signals().count() != variables)) {
      throw new IllegalArgumentException("the segments do not fit each other");
    }
  }
}
