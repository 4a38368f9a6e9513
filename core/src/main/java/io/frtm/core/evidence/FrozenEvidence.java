package io.frtm.core.evidence;

import io.frtm.core.data.FaultPattern;
import io.frtm.core.sensor.Diagnosis;
import io.frtm.core.sensor.SensorPast;

/** A raw value that repeats for longer than it does in good batches. */
final class FrozenEvidence implements Evidence {
  /** Added to a run of repeats, so that a few mean nothing. */
  private static final double FEW = 4;

  /** Runs count up to this, so that nothing is frozen where good batches often repeat for long. */
  private static final double LONGEST = 64;

  @Override
  public String key() {
    return "frozen";
  }

  @Override
  public Subject subject() {
    return Subject.VARIABLE;
  }

  @Override
  public Form form() {
    return Form.EXCESS;
  }

  /** Two and a half times the longest run of good batches, and at least six repeats. */
  @Override
  public double reluctance() {
    return 0.9;
  }

  @Override
  public double measure(Observation now, int variable) {
    return Math.log(FEW + Math.min(now.sensors().get(variable).repeats(), LONGEST));
  }

  @Override
  public Diagnosis diagnose(SensorPast past) {
    return new Diagnosis(FaultPattern.FROZEN, true, past.repeats() >= FEW);
  }

  /** A sensor that freezes on a ramp also jolts the smoother. */
  @Override
  public boolean conclusive() {
    return true;
  }
}
