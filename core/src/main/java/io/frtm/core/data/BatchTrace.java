package io.frtm.core.data;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A batch's curves and warping, thinned for drawing. Times are in the unit of its scores.
 *
 * @param unit the vessel in which the batch began
 * @param unitSeconds seconds in one unit of {@code elapsed}
 * @param values for each variable, one value per entry of {@code elapsed}, with NaN for gaps
 * @param positions the template position matched to each entry; NaN where there is none
 */
public record BatchTrace(
    String batchId,
    @Nullable String unit,
    String model,
    double unitSeconds,
    List<String> variables,
    double[] elapsed,
    double[][] values,
    double[] positions) {
  /** The trace of a batch whose unit is not known. */
  public BatchTrace(
      String batchId,
      String model,
      double unitSeconds,
      List<String> variables,
      double[] elapsed,
      double[][] values,
      double[] positions) {
    this(batchId, null, model, unitSeconds, variables, elapsed, values, positions);
  }
}
