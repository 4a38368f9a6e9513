package io.frtm.core.alarm;

import io.frtm.core.evidence.Evidence;
import java.util.List;

/** What one kind of evidence is held against in one segment. */
public final class Standard {
  private final Evidence evidence;
  private final List<Baseline> baselines;
  private final double[] thresholds;

  // The kind's traits, which every review needs.
  final Evidence.Form form;
  final Evidence.Axis axis;
  final boolean raises;

  /**
   * Takes an entry for each of the kind's values.
   *
   * @param thresholds the running evidence at which an alarm is raised
   */
  public Standard(Evidence evidence, List<Baseline> baselines, double[] thresholds) {
    this.evidence = evidence;
    this.baselines = baselines;
    this.thresholds = thresholds;
    form = evidence.form();
    axis = evidence.axis();
    raises = evidence.subject() != Evidence.Subject.PACE;
  }

  public Evidence evidence() {
    return evidence;
  }

  public List<Baseline> baselines() {
    return baselines;
  }

  public double[] thresholds() {
    return thresholds;
  }

  /** 1 or more is an alarm. */
  double level(int variable, float running) {
    return Math.max(0, Memory.strength(form, running) / thresholds[variable]);
  }
}
