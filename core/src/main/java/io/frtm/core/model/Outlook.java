package io.frtm.core.model;

import io.frtm.core.ageing.ShiftGauge;
import io.frtm.core.digest.Legs;
import io.frtm.core.forecast.Forecaster;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a model knows of how batches go on, and of how to tell its own age.
 *
 * @param driftWarning what training found of a drift in its own batches
 */
public record Outlook(
    Forecaster forecaster, ShiftGauge gauge, @Nullable String driftWarning, List<String> notes)
    implements Serializable {
  public Legs legs() {
    return forecaster.norms().legs();
  }
}
