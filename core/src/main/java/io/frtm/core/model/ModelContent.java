package io.frtm.core.model;

import io.frtm.core.digest.Legs;
import io.frtm.core.segment.Segment;
import io.frtm.core.sensor.SensorRange;
import io.frtm.core.stage.Stage;
import io.frtm.core.stage.StagePlan;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that training produced.
 *
 * @param timeUnitSeconds seconds in one unit of a time that is a plain number
 * @param stopsOnHold whether the clock stood still during the holds of the training batches
 * @param whole for batches whose stages are not known
 * @param stages by their index in the plan; one that too few batches had is absent
 * @param outlook null in a model of format 1
 */
public record ModelContent(
    double timeUnitSeconds,
    boolean stopsOnHold,
    List<SensorRange> sensors,
    Segment whole,
    StagePlan plan,
    Map<Integer, Segment> stages,
    Provenance provenance,
    @Nullable Outlook outlook) {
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
    if (outlook != null && outlook.forecaster().courses().size() != variables) {
      throw new IllegalArgumentException("the forecasts do not fit the variables");
    }
  }

  public ModelContent with(Outlook learnt) {
    return new ModelContent(
        timeUnitSeconds, stopsOnHold, sensors, whole, plan, stages, provenance, learnt);
  }

  /** Those of its outlook, or those that it would get. */
  public Legs legs() {
    return outlook != null
        ? outlook.legs()
        : Legs.between(
            plan.stages().stream().mapToDouble(Stage::to), whole.signals().typicalSeconds());
  }
}
