package io.frtm.trainer.alarm;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How one calibration batch behaved under a model that did not see it.
 *
 * @param peaks by the key of each kind of evidence, the peak of each of its values
 */
public record Conduct(Map<String, double[]> peaks, List<Passage> passages) implements Serializable {
  /** One segment of it: how many steps it took, and how far along the template it got. */
  public record Passage(int segment, double clock, double position) implements Serializable {}
}
