package io.frtm.core.evidence;

import io.frtm.core.sensor.Diagnosis;
import io.frtm.core.sensor.SensorPast;

/** One or a few samples that leave their level and come back. */
final class SpikeEvidence implements Evidence {
  @Override
  public String key() {
    return "spike";
  }

  @Override
  public Subject subject() {
    return Subject.VARIABLE;
  }

  @Override
  public Form form() {
    return Form.EXCESS;
  }

  /** With normal noise this comes to about 8 standard deviations. */
  @Override
  public double reluctance() {
    return 0.35;
  }

  /** Where good batches lie still, a move of a few times the usual noise is still no spike. */
  @Override
  public double measure(Observation now, int variable) {
    return Math.log(1 + Math.max(now.sensors().get(variable).spike(), 6));
  }

  @Override
  public Diagnosis diagnose(SensorPast past) {
    return past.turn();
  }
}
