package io.frtm.core.evidence;

/** A sample far from what the smoother predicted: the start of a step, or of anything quick. */
final class JumpEvidence implements Evidence {
  @Override
  public String key() {
    return "jump";
  }

  @Override
  public Subject subject() {
    return Subject.VARIABLE;
  }

  @Override
  public Form form() {
    return Form.EXCESS;
  }

  /** With normal noise this comes to about 5.5 standard deviations. */
  @Override
  public double reluctance() {
    return 0.35;
  }

  /** Where good batches lie still, a move of a few times the usual noise is still no jump. */
  @Override
  public double measure(Observation now, int variable) {
    return Math.log(1 + Math.max(now.sensors().get(variable).jump(), 4));
  }

  /**
   * Alignment cannot foresee a step, so a usual one that comes early is seen at the wrong place.
   */
  @Override
  public double reach() {
    return 0.12;
  }

  /** That reach covers the usual steps, so the ceiling can ignore faults hidden in training. */
  @Override
  public double spared() {
    return 0.08;
  }
}
