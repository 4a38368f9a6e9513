package io.frtm.input.options;

import io.frtm.core.model.Model;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a model asks of the files that it is to score. */
public record ModelNeeds(
    List<String> variables,
    Map<String, String> measurementUnits,
    ClockUse clockUse,
    double typicalSeconds)
    implements Serializable {
  public static ModelNeeds of(Model model) {
    // A model that took its times for seconds may have learnt them from "Time [min]".
    ClockUse numbers = model.timeUnitSeconds() == 1 ? ClockUse.AS_WRITTEN : ClockUse.STATED_UNIT;
    return new ModelNeeds(
        model.variables(),
        model.measurementUnits(),
        model.content().provenance().timestamps() ? ClockUse.TIMESTAMPS : numbers,
        model.typicalSeconds());
  }

  /** The options for reading all that this model needs. */
  public ReadOptions appliedTo(ReadOptions options) {
    return ofAny(List.of(this), options)
        .withVariables(variables)
        .withTypicalSeconds(typicalSeconds);
  }

  /** The options for reading what any of the models needs, as far as the files have it. */
  public static ReadOptions ofAny(List<ModelNeeds> models, ReadOptions options) {
    Map<String, String> units = new HashMap<>();
    for (ModelNeeds model : models) {
      // A variable that two models have in different units is left as it is written.
      model.measurementUnits.forEach(
          (variable, unit) ->
              units.merge(variable, unit, (one, other) -> one.equals(other) ? one : ""));
    }
    return options
        .withOptionalVariables(models.stream().flatMap(model -> model.variables.stream()).toList())
        .withMeasurementUnits(units)
        .withClockUse(
            models.stream()
                .map(ModelNeeds::clockUse)
                .min(Comparator.naturalOrder())
                .orElse(ClockUse.AS_WRITTEN));
  }
}
