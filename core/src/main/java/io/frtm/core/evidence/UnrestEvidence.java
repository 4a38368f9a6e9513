package io.frtm.core.evidence;

/** Innovations that stay large, from noise or from an oscillation. */
final class UnrestEvidence implements Evidence {
  @Override
  public String key() {
    return "unrest";
  }

  @Override
  public Subject subject() {
    return Subject.VARIABLE;
  }

  @Override
  public Form form() {
    return Form.EXCESS;
  }

  /** With normal noise this comes to a little over twice the usual size. */
  @Override
  public double reluctance() {
    return 0.25;
  }

  /** Where good batches lie still, the variable's usual noise is still no fault. */
  @Override
  public double measure(Observation now, int variable) {
    return Math.max(now.sensors().get(variable).unrest(), 0.4);
  }
}
