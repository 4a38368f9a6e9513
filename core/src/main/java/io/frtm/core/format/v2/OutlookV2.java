package io.frtm.core.format.v2;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's forecasts, and its measure of how far a batch has shifted. */
public record OutlookV2(
    float[] legEnds,
    double typicalSeconds,
    float[][] means,
    float[][] deviations,
    List<String> units,
    ForecasterV2 forecaster,
    GaugeV2 gauge,
    @Nullable String driftWarning,
    List<String> notes) {
  /** Arrays run over the number of closed legs. */
  public record ForecasterV2(
      List<QualityV2> qualities,
      float[][] farthest,
      float[] soonerBy,
      float[] laterBy,
      float[] legSeconds,
      List<CourseV2> courses) {}

  /** A laboratory result. A side of the specification without a limit is NaN. */
  public record QualityV2(
      String name,
      double lowest,
      double highest,
      int batches,
      double errorOfMean,
      List<RegressionV2> regressions) {}

  /** A quality at one number of closed legs. */
  public record RegressionV2(
      double intercept, float[] weights, double share, double reach, double error) {}

  /** One variable's course. */
  public record CourseV2(float[] usual, float[][] slopes, float[][] reaches) {}

  /** The training batches' marks. */
  public record GaugeV2(
      float[][] unitMarks, List<Integer> unitBatches, int batches, float[][] knots) {}
}
