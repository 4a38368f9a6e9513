package io.frtm.core.stage;

import java.io.Serializable;
import java.util.List;

/**
 * One stage of a recipe.
 *
 * @param name as the training batches spell it
 * @param next the stages that may follow, by their index in the plan
 * @param opens whether a batch may begin with it
 * @param closes whether a batch may end with it
 * @param from the batch's progress when it begins
 * @param to likewise when it ends
 * @param secondsAfter the usual time from its end to that of the batch
 */
public record Stage(
    StageKey key,
    String name,
    List<Integer> next,
    boolean opens,
    boolean closes,
    double from,
    double to,
    double typicalSeconds,
    double secondsAfter)
    implements Serializable {
  /** The batch's progress at a position of the stage's template, or at its start for NaN. */
  public double progress(double position) {
    return Double.isNaN(position) ? from : from + position * (to - from);
  }
}
