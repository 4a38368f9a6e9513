package io.frtm.core.chart;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Texts;
import io.frtm.core.numeric.Interpolation;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one vessel differs from the common one in a segment.
 *
 * @param slowness its usual duration over the common one
 * @param levels for each variable, in its own unit, how much higher it runs at evenly spaced times
 *     from the start to the usual end; no rows if nothing differs
 */
public record UnitShift(double slowness, float[][] levels) implements Serializable {
  public static final UnitShift NONE = new UnitShift(1, new float[0][]);

  /** A unit's shift. One that training did not see is taken to be like the common one. */
  public static UnitShift of(Map<String, UnitShift> byFoldedName, @Nullable String unit) {
    return unit == null || byFoldedName.isEmpty()
        ? NONE
        : byFoldedName.getOrDefault(Texts.fold(unit), NONE);
  }

  /** The level of a variable at this share of the usual duration. */
  public double levelAt(int variable, double share) {
    return levels.length == 0
        ? 0
        : Interpolation.at(levels[variable], share * (levels[variable].length - 1));
  }

  /** The values as the common vessel would have given them. */
  public double[] common(double[] values, double share) {
    if (levels.length == 0) {
      return values;
    }
    double[] shifted = new double[values.length];
    for (int variable = 0; variable < values.length; variable++) {
      shifted[variable] = values[variable] - levelAt(variable, share);
    }
    return shifted;
  }

  /** The same for all samples of a segment, on the common vessel's clock. */
  public BatchData common(BatchData batch, double typicalSeconds) {
    double[] seconds = Arrays.stream(batch.seconds()).map(time -> time / slowness).toArray();
    double[][] values = new double[batch.size()][];
    Arrays.setAll(values, i -> common(batch.values()[i], seconds[i] / typicalSeconds));
    return new BatchData(batch.id(), batch.variables(), seconds, values);
  }
}
